/** One series as a few paths. Detail finer than a pixel is left out, so that a million points stay light. */
import type { Marker, Series } from './figure.ts';
import type { Scale } from './scales.ts';
import { DASHES, type Theme } from './style.ts';
import { node, px, type SvgNode } from './svg.ts';

export interface Panel {
  x: Scale;
  y: Scale;
}

function polygon(corners: number[], radius: number): string {
  const at = (i: number): number => corners[i] * radius - (i < 2 ? 0 : corners[i - 2] * radius);
  const steps = corners.map((_, i) => at(i).toFixed(2));
  return `m${steps.slice(0, 2).join()}l${steps.slice(2).join()}z`;
}

/** A marker as a path relative to its centre. All have about the same area. */
function outline(marker: Marker, r: number): string {
  const arms = [
    1, 1, 3.4, 1, 3.4, -1, 1, -1, 1, -3.4, -1, -3.4, -1, -1, -3.4, -1, -3.4, 1, -1, 1, -1, 3.4, 1, 3.4,
  ];
  switch (marker) {
    case 'circle':
      return `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
    case 'square':
      return polygon([-1, -1, 1, -1, 1, 1, -1, 1], 0.89 * r);
    case 'triangle':
      return polygon([0, -1.4, 1.25, 0.85, -1.25, 0.85], r);
    case 'wedge':
      return polygon([0, 1.4, 1.25, -0.85, -1.25, -0.85], r);
    case 'diamond':
      return polygon([0, -1, 1, 0, 0, 1, -1, 0], 1.27 * r);
    case 'plus':
      return polygon(arms, 0.37 * r);
    case 'cross':
      return polygon(
        arms.map((value, i) => (i % 2 ? value + arms[i - 1] : value - arms[i + 1])),
        0.26 * r,
      );
  }
}

/** In each column of pixels, keeps where the line enters and leaves, and its extremes. */
function linePath({ x, y, kind }: Series, panel: Panel): string {
  let path = '';
  let pen = 'M';
  let run: { x: number; first: number; low: number; high: number; last: number } | undefined;
  const flush = (): void => {
    if (!run) return;
    path += kind === 'step' && pen === 'L' ? `H${run.x}V${run.first}` : `${pen}${run.x},${run.first}`;
    const overshoots = run.low < Math.min(run.first, run.last) || run.high > Math.max(run.first, run.last);
    if (overshoots) path += `V${run.low}V${run.high}`;
    if (overshoots || run.last !== run.first) path += `V${run.last}`;
    pen = 'L';
    run = undefined;
  };
  for (let i = 0; i < x.length; i++) {
    const [left, top] = [px(panel.x.at(x[i])), px(panel.y.at(y[i]))];
    if (Number.isNaN(left + top)) {
      flush();
      pen = 'M';
    } else if (run && Math.abs(left - run.x) < 0.9) {
      [run.low, run.high, run.last] = [Math.min(run.low, top), Math.max(run.high, top), top];
    } else {
      flush();
      run = { x: left, first: top, low: top, high: top, last: top };
    }
  }
  flush();
  return path;
}

export function isWithin({ range: [from, to] }: Scale, pixel: number): boolean {
  return pixel >= Math.min(from, to) - 0.5 && pixel <= Math.max(from, to) + 0.5;
}

/** The ends of a point's error bar or of a band, if it has them. */
export function spanAt({ y, error, low, high }: Series, i: number): [number, number] | undefined {
  if (low && high) return [low[i], high[i]];
  return error && [y[i] - error[i], y[i] + error[i]];
}

/** An end that a log axis cannot show runs off the panel. */
function reach(scale: Scale, value: number): number {
  if (value === Infinity) return scale.range[1];
  return value === -Infinity || (scale.log && value <= 0) ? scale.range[0] : px(scale.at(value));
}

function pointMarks(series: Series, panel: Panel, colour: string, theme: Theme): SvgNode[] {
  const count = series.x.length;
  const radius = series.size ?? (count > 1500 ? 1.2 : count > 150 ? 2 : 2.8);
  const marker = outline(series.symbol ?? 'circle', radius);
  const grain = count > 300 ? Math.max(radius, count > 20_000 ? 2 : 1) : 0.1;
  const taken = new Set<number>();
  let [points, bars] = ['', ''];
  for (let i = 0; i < count; i++) {
    const [left, top] = [panel.x.at(series.x[i]), panel.y.at(series.y[i])];
    if (!isWithin(panel.x, left) || !isWithin(panel.y, top)) continue;
    const spot = Math.round(left / grain) * 65_536 + Math.round(top / grain);
    if (taken.has(spot)) continue;
    taken.add(spot);
    points += `M${px(left)},${px(top)}${marker}`;
    const [low, high] = spanAt(series, i)?.map((end) => reach(panel.y, end)) ?? [];
    if (Number.isFinite(low + high)) bars += `M${px(left)},${low}V${high}`;
  }
  const look = series.hollow
    ? { fill: theme.surface, 'fill-opacity': 0, stroke: colour, 'stroke-width': 1.2 }
    : { fill: colour };
  return [
    node('path', { d: bars, fill: 'none', stroke: colour, 'stroke-opacity': count > 150 ? 0.3 : 0.55 }),
    node('path', { d: points, ...look }),
  ];
}

function bandPath(series: Series, panel: Panel): string {
  const [upper, lower]: string[][] = [[], []];
  const stride = Math.ceil(series.x.length / 4000);
  for (let i = 0; i < series.x.length; i += stride) {
    const left = px(panel.x.at(series.x[i]));
    const [low, high] = spanAt(series, i)?.map((end) => reach(panel.y, end)) ?? [];
    if (!Number.isFinite(left + low + high)) continue;
    upper.push(`${left},${high}`);
    lower.push(`${left},${low}`);
  }
  return upper.length > 0 ? `M${[...upper, ...lower.reverse()].join('L')}Z` : '';
}

/** Bars and cells, with a gap between neighbours where there is room for one. */
function boxMarks(series: Series, panel: Panel, colour: string, theme: Theme): SvgNode[] {
  const { x, y, kind, symbol } = series;
  const half = kind === 'bars' && x.length > 1 ? Math.abs(x[1] - x[0]) / 2 : 0.5;
  let [boxes, symbols] = ['', ''];
  const marker = symbol && outline(symbol, 2.8);
  for (let i = 0; i < x.length; i++) {
    const [left, right] = [panel.x.at(x[i] - half), panel.x.at(x[i] + half)];
    const [top, bottom] =
      kind === 'bars'
        ? [panel.y.at(y[i]), reach(panel.y, 0)]
        : [panel.y.at(y[i] - 0.45), panel.y.at(y[i] + 0.45)];
    if (Number.isNaN(left + right + top + bottom)) continue;
    const gap = right - left > 5 ? 0.6 : 0;
    boxes += `M${px(left + gap)},${px(top)}H${px(right - gap)}V${px(bottom)}H${px(left + gap)}Z`;
    if (marker && right - left > 7)
      symbols += `M${px((left + right) / 2)},${px((top + bottom) / 2)}${marker}`;
  }
  return [node('path', { d: boxes, fill: colour }), node('path', { d: symbols, fill: theme.ink })];
}

export function drawSeries(series: Series, panel: Panel, colour: string, theme: Theme): SvgNode {
  const group = (...marks: SvgNode[]): SvgNode =>
    node('g', { opacity: series.opacity }, ...marks.filter(({ attributes }) => attributes.d));
  switch (series.kind) {
    case 'points':
      return group(...pointMarks(series, panel, colour, theme));
    case 'band':
      return group(node('path', { d: bandPath(series, panel), fill: colour, 'fill-opacity': 0.2 }));
    case 'bars':
    case 'cells':
      return group(...boxMarks(series, panel, colour, theme));
    default:
      return group(
        node('path', {
          ...{ d: linePath(series, panel), fill: 'none', stroke: colour, 'stroke-width': series.size ?? 1.8 },
          'stroke-linejoin': 'round',
          'stroke-dasharray': DASHES[(series.dash ?? 0) % DASHES.length] || undefined,
        }),
      );
  }
}
