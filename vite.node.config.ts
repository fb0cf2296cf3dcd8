import { defineConfig } from 'vite';

/** The two bundles that stand alone: the pool's task file (--mode worker) and the library (--mode library). */
export default defineConfig(({ mode }) => {
  const isWorker = mode === 'worker';
  const names = isWorker ? '[name].cjs' : '[name].js';
  return {
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true, external: ['better-sqlite3', 'piscina', 'koffi'] },
    build: {
      ssr: isWorker ? 'main/pool/worker.ts' : 'core/index.ts',
      outDir: `out/${mode}`,
      target: 'node20',
      rollupOptions: {
        output: { format: isWorker ? 'cjs' : 'es', entryFileNames: names, chunkFileNames: names },
      },
    },
  };
});
