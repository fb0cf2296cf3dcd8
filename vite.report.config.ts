import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin } from 'vite';

/** What PDF and PNG export read at run time. */
const PRINT_FILES = [
  '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf',
  '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf',
  '@expo-google-fonts/inter/LICENSE_FONT',
  '@resvg/resvg-wasm/index_bg.wasm',
];

const printFiles: Plugin = {
  name: 'print-files',
  generateBundle() {
    const { resolve } = createRequire(import.meta.url);
    for (const file of PRINT_FILES) {
      this.emitFile({ type: 'asset', fileName: basename(file), source: readFileSync(resolve(file)) });
    }
  },
};

/** KaTeX offers each font in three formats, and every report would carry them all. */
const oneFontFormat: Plugin = {
  name: 'one-font-format',
  enforce: 'pre',
  transform: (code, id) =>
    /katex.*\.css$/.test(id)
      ? code.replace(/,\s*url\([^)]+\.(woff|ttf)\)\s*format\([^)]+\)/g, '')
      : undefined,
};

/** The script and the stylesheet of report.html, with all that they need inlined. */
export default defineConfig({
  publicDir: false,
  plugins: [oneFontFormat, svelte({ configFile: false }), printFiles],
  build: {
    outDir: 'out/report',
    reportCompressedSize: false,
    lib: {
      entry: 'renderer/report/main.ts',
      formats: ['iife'],
      name: 'report',
      fileName: () => 'report.js',
      cssFileName: 'report',
    },
  },
});
