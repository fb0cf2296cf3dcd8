import { type DrawOptions, figureSvg, PNG_SCALE } from '../../core/charts/draw.ts';
import type { Figure } from '../../core/charts/figure.ts';
import { slug } from '../../core/documents/file-name.ts';
import { saveFile } from '../components/save-file.ts';

async function pngOf(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Saves a figure for print: on white and with its legend, whatever the window's theme. */
export async function saveFigure(
  figure: Figure,
  format: 'svg' | 'png',
  options: Pick<DrawOptions, 'height' | 'zoom'> = {},
): Promise<void> {
  const svg = figureSvg(figure, options);
  saveFile(`${slug(figure.title)}.${format}`, format === 'svg' ? svg : await pngOf(svg));
}
