import type { Figure, Series } from './figure.ts';
import { drawSeries } from './marks.ts';
import { scaleOf } from './scales.ts';
import { colourOf, type Theme } from './style.ts';
import { node, px, shortened, type SvgNode, textWidth } from './svg.ts';

export const SWATCH = { width: 26, height: 12 };
const LINE_HEIGHT = 18;

export interface LegendEntry {
  label: string;
  hidden: boolean;
  /** The place in the figure of its first series. */
  place: number;
  swatch: SvgNode;
}

/** A sample of a series, drawn by the code that draws the series. */
export function swatchOf(series: Omit<Series, 'x' | 'y' | 'label'>, colour: string, theme: Theme): SvgNode {
  const { kind, dash, symbol, hollow } = series;
  const panel = { x: scaleOf([-1, 1], [0, SWATCH.width]), y: scaleOf([-0.5, 0.5], [SWATCH.height, 0]) };
  const sample: Partial<Series> =
    kind === 'points' || kind === 'cells' || kind === 'bars'
      ? { kind: kind === 'points' ? kind : 'cells', x: [0], y: [0], size: hollow ? 3.2 : 3.8 }
      : { x: [-1, 1], y: [0, 0], error: [0.4, 0.4] };
  return drawSeries({ label: '', x: [], y: [], kind, dash, symbol, hollow, ...sample }, panel, colour, theme);
}

export function legendOf({ series }: Figure, theme: Theme): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();
  series.forEach((one, place) => {
    const { label, hidden = false } = one;
    if (!label || entries.has(label)) return;
    entries.set(label, { label, hidden, place, swatch: swatchOf(one, colourOf(one, place, theme), theme) });
  });
  return [...entries.values()];
}

/** The entries in even columns, for a figure that has to stand on its own. */
export function drawLegend(
  entries: LegendEntry[],
  left: number,
  top: number,
  width: number,
): { legend: SvgNode; height: number } {
  const widest = Math.max(...entries.map(({ label }) => textWidth(label)));
  const pitch = Math.min(width, widest + SWATCH.width + 22);
  const columns = Math.floor(width / pitch);
  const rows = Math.ceil(entries.length / columns);
  const items = entries.map(({ label, swatch }, place) =>
    node(
      'g',
      {
        transform: `translate(${px(left + (place % columns) * pitch)},${top + Math.floor(place / columns) * LINE_HEIGHT})`,
      },
      swatch,
      node('text', { x: SWATCH.width + 6, y: 10 }, shortened(label, width - SWATCH.width - 6)),
    ),
  );
  return { legend: node('g', {}, ...items), height: rows * LINE_HEIGHT + 4 };
}
