/** A panel's frame, grid, ticks and labels. */
import type { Guide } from './figure.ts';
import { isWithin, type Panel } from './marks.ts';
import type { Tick } from './scales.ts';
import { paint, type Theme } from './style.ts';
import { FONT_SIZE, node, px, type SvgNode, textWidth } from './svg.ts';

const POWER_SCALE = 0.75;

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function boxOf({ x, y }: Panel): Box {
  return { left: x.range[0], right: x.range[1], top: Math.min(...y.range), bottom: Math.max(...y.range) };
}

export function tickWidth({ text, power = '' }: Tick): number {
  return textWidth(text) + POWER_SCALE * textWidth(power);
}

/** A power is a text of its own, since the PDF library puts a space before every tspan. */
function tickLabel(tick: Tick, x: number, y: number, anchor: 'middle' | 'end'): SvgNode[] {
  const { text, power } = tick;
  if (!power) return [node('text', { x, y, 'text-anchor': anchor }, text)];
  const joint = px(x + (anchor === 'middle' ? tickWidth(tick) / 2 : 0) - POWER_SCALE * textWidth(power));
  return [
    node('text', { x: joint, y, 'text-anchor': 'end' }, text),
    node('text', { x: joint, y: y - 4.5, 'font-size': POWER_SCALE * FONT_SIZE }, power),
  ];
}

export function drawAxes(
  panel: Panel,
  ticks: { x: Tick[]; y: Tick[] },
  { labelsX, gridded, theme }: { labelsX: boolean; gridded: boolean; theme: Theme },
): SvgNode {
  const { left, right, top, bottom } = boxOf(panel);
  const xs = ticks.x.map((tick) => ({ ...tick, at: px(panel.x.at(tick.value)) }));
  const ys = ticks.y.map((tick) => ({ ...tick, at: px(panel.y.at(tick.value)) }));
  const [namedXs, namedYs] = [xs, ys].map((list) => list.filter(({ text }) => text));
  const grid = [
    ...namedXs.map(({ at }) => `M${at},${top}V${bottom}`),
    ...namedYs.map(({ at }) => `M${left},${at}H${right}`),
  ];
  const frame = [
    `M${left},${top}H${right}V${bottom}H${left}Z`,
    ...xs.map(({ at, text }) => `M${at},${bottom}v${text ? 5 : 2.5}`),
    ...ys.map(({ at, text }) => `M${left},${at}h${text ? -5 : -2.5}`),
  ];
  return node(
    'g',
    {},
    ...(gridded && grid.length > 0
      ? [node('path', { d: grid.join(''), fill: 'none', stroke: theme.grid })]
      : []),
    node('path', { d: frame.join(''), fill: 'none', stroke: theme.muted, 'stroke-width': 0.8 }),
    ...(labelsX ? namedXs : []).flatMap((tick) => tickLabel(tick, tick.at, bottom + 19, 'middle')),
    ...namedYs.flatMap((tick) => tickLabel(tick, left - 8, px(tick.at + 4), 'end')),
  );
}

export function drawGuide({ x, y, label, colour = 'muted' }: Guide, panel: Panel, theme: Theme): SvgNode[] {
  const { left, right, top, bottom } = boxOf(panel);
  const upright = x !== undefined;
  const at = px(upright ? panel.x.at(x) : panel.y.at(y ?? NaN));
  if (!isWithin(upright ? panel.x : panel.y, at)) return [];
  const stroke = paint(colour, theme);
  const d = upright ? `M${at},${top}V${bottom}` : `M${left},${at}H${right}`;
  const line = node('path', { d, fill: 'none', stroke, 'stroke-dasharray': '4 3' });
  if (!label) return [line];
  const fitsRight = upright && at + textWidth(label) + 8 < right;
  const place = upright
    ? { x: fitsRight ? at + 4 : at - 4, y: top + 13 }
    : { x: right - 4, y: at < top + 16 ? at + 13 : at - 4 };
  return [
    line,
    node(
      'text',
      { ...place, fill: stroke, 'font-size': 11, 'text-anchor': fitsRight ? 'start' : 'end' },
      label,
    ),
  ];
}
