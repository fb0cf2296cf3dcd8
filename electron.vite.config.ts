import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { NODE_ALIASES } from './vite.node.config.ts';

// Only package.json's `dependencies` stay outside the bundles: native modules, and Piscina, which must.
export default defineConfig({
  main: {
    resolve: { alias: NODE_ALIASES },
    build: {
      externalizeDeps: { include: ['koffi'] },
      rollupOptions: {
        checks: { bundlerTimings: false },
        input: { desktop: 'main/desktop/main.ts', cli: 'main/cli/main.ts' },
      },
    },
  },
  preload: {
    build: {
      externalizeDeps: false,
      // A sandboxed preload script must be one CommonJS file.
      rollupOptions: { input: 'preload/index.ts', output: { format: 'cjs', entryFileNames: 'index.cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte({ configFile: false })],
    build: {
      minify: true,
      // The content security policy allows no fonts in data: URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      rollupOptions: { input: 'renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
});
