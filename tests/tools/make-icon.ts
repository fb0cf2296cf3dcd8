/** Renders resources/icons/icon.png, from which electron-builder makes each system's icons. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { resourcePath } from '../../main/paths.ts';

await initWasm(readFileSync(fileURLToPath(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm'))));
const svg = readFileSync(resourcePath('icons', 'icon.svg'), 'utf8');
writeFileSync(
  resourcePath('icons', 'icon.png'),
  new Resvg(svg, { fitTo: { mode: 'width', value: 1024 } }).render().asPng(),
);
