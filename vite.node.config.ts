import { defineConfig } from 'vite';

/** The two bundles that stand alone: what threads and child processes run (--mode worker) and the library (--mode library). */
export default defineConfig(({ mode }) => {
  const isWorker = mode === 'worker';
  const names = isWorker ? '[name].cjs' : '[name].js';
  return {
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true, external: ['better-sqlite3', 'piscina', 'koffi'] },
    build: {
      ssr: true,
      outDir: `out/${mode}`,
      target: 'node20',
      rollupOptions: {
        input: isWorker
          ? { worker: 'main/pool/worker.ts', gsl: 'main/external/gsl/host.ts' }
          : 'core/index.ts',
        output: { format: isWorker ? 'cjs' : 'es', entryFileNames: names, chunkFileNames: names },
      },
    },
  };
});
