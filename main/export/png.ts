import { readFileSync } from 'node:fs';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { type DrawOptions, figureSvg, PNG_SCALE } from '../../core/charts/draw.ts';
import type { Figure } from '../../core/charts/figure.ts';
import { lazy } from '../../core/lazy.ts';
import { REGULAR_FONT, reportAsset } from './assets.ts';

const rendererReady = lazy(() => initWasm(readFileSync(reportAsset('index_bg.wasm'))));

export async function figurePng(
  figure: Figure,
  size?: Pick<DrawOptions, 'width' | 'height'>,
): Promise<Uint8Array> {
  await rendererReady();
  const renderer = new Resvg(figureSvg(figure, size), {
    fitTo: { mode: 'zoom', value: PNG_SCALE },
    font: { fontBuffers: [readFileSync(reportAsset(REGULAR_FONT))], defaultFontFamily: 'Inter' },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
