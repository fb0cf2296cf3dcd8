import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** On Node, a library under pdfmake reads a table from beside its own file, which a bundle does not have. */
export const NODE_ALIASES = {
  '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js'),
};

/** The two bundles that stand alone: what threads and child processes run (--mode worker) and the library (--mode library). */
export default defineConfig(({ mode }) => {
  const isWorker = mode === 'worker';
  const names = isWorker ? '[name].cjs' : '[name].js';
  return {
    logLevel: 'warn',
    publicDir: false,
    resolve: { alias: NODE_ALIASES },
    ssr: { noExternal: true, external: ['better-sqlite3', 'piscina', 'koffi'] },
    build: {
      ssr: true,
      outDir: `out/${mode}`,
      target: 'node20',
      rollupOptions: {
        preserveEntrySignatures: 'strict',
        checks: { bundlerTimings: false },
        input: isWorker
          ? { worker: 'main/pool/worker.ts', gsl: 'main/external/gsl/host.ts' }
          : 'core/index.ts',
        output: { format: isWorker ? 'cjs' : 'es', entryFileNames: names, chunkFileNames: names },
      },
    },
  };
});
