/** Which point of a chart the pointer or the keyboard is on, and what its tooltip says. */
import type { Drawing } from '../../core/charts/draw.ts';
import type { Axis, Figure } from '../../core/charts/figure.ts';
import { isWithin, spanAt } from '../../core/charts/marks.ts';

export interface Target {
  /** Places in figure.series, and in that series' x and y. */
  series: number;
  index: number;
}

export interface Spot {
  left: number;
  top: number;
}

const REACH = 28;

/** Where a point is drawn, if it is in sight. */
export function spotOf(figure: Figure, drawing: Drawing, { series, index }: Target): Spot | undefined {
  const one = figure.series.at(series);
  const panel = one?.lower ? drawing.lower : drawing.main;
  if (!one || !panel || one.hidden) return;
  const [left, top] = [panel.x.at(one.x[index]), panel.y.at(one.y[index])];
  return isWithin(panel.x, left) && isWithin(panel.y, top) ? { left, top } : undefined;
}

export function nearestTarget(figure: Figure, drawing: Drawing, pointer: Spot): Target | undefined {
  let nearest: Target | undefined;
  let least = REACH;
  figure.series.forEach(({ x, y, kind, lower, hidden }, series) => {
    const panel = lower ? drawing.lower : drawing.main;
    if (!panel || hidden || kind === 'band') return;
    const [pointerX, pointerY] = [panel.x.invert(pointer.left), panel.y.invert(pointer.top)];
    const [from, to] = [panel.x.invert(pointer.left - REACH), panel.x.invert(pointer.left + REACH)];
    for (let index = 0; index < x.length; index++) {
      const onTread = kind === 'step' && x[index] <= pointerX && pointerX < x[index + 1];
      const inCell =
        kind === 'cells' && Math.max(Math.abs(x[index] - pointerX), Math.abs(y[index] - pointerY)) <= 0.5;
      if (!onTread && !inCell && !(x[index] >= from && x[index] <= to)) continue;
      const spot = spotOf(figure, drawing, { series, index });
      if (!spot) continue;
      const distance = inCell
        ? 0
        : Math.hypot(onTread ? 3 : spot.left - pointer.left, spot.top - pointer.top);
      if (distance < least) [nearest, least] = [{ series, index }, distance];
    }
  });
  return nearest;
}

const MOVES: Record<string, Target> = {
  ArrowLeft: { series: 0, index: -1 },
  ArrowRight: { series: 0, index: 1 },
  ArrowUp: { series: -1, index: 0 },
  ArrowDown: { series: 1, index: 0 },
};

/** Left and right go along a series; up and down go to another. Undefined for any other key. */
export function targetAfterKey(
  figure: Figure,
  drawing: Drawing,
  key: string,
  from?: Target,
): Target | undefined {
  if (!Object.hasOwn(MOVES, key)) return;
  const move = from ? MOVES[key] : MOVES.ArrowDown;
  const firstInSight = (series: number, start: number, step: number): Target | undefined => {
    for (let index = start; index >= 0 && index < figure.series[series].x.length; index += step) {
      if (spotOf(figure, drawing, { series, index })) return { series, index };
    }
  };
  if (from && move.index) return firstInSight(from.series, from.index + move.index, move.index) ?? from;
  for (let series = (from?.series ?? -1) + move.series; figure.series[series]; series += move.series) {
    const index = Math.min(from?.index ?? 0, figure.series[series].x.length - 1);
    const found = firstInSight(series, index, 1) ?? firstInSight(series, index, -1);
    if (found) return found;
  }
  return from;
}

function valueText(value: number, { categories, format }: Axis): string {
  if (format === 'share') return `${Number((value * 100).toPrecision(3))}%`;
  const rounded = Number(value.toPrecision(6));
  const extreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9);
  return categories?.[value] ?? (extreme ? rounded.toExponential() : String(rounded));
}

export function tooltipOf(figure: Figure, { series, index }: Target): { heading: string; lines: string[] } {
  const one = figure.series[series];
  const vertical = (one.lower && figure.lower) || figure.y;
  const line = (axis: Axis, value: number): string =>
    [axis.label, valueText(value, axis)].filter(Boolean).join(': ');
  const span = spanAt(one, index)?.map((end) => valueText(end, vertical));
  const spread = one.error
    ? ` ± ${valueText(one.error[index], vertical)}`
    : span
      ? ` (${span.join(' to ')})`
      : '';
  return {
    heading: [one.label, one.names?.[index]].filter(Boolean).join(' · '),
    lines: [line(figure.x, one.x[index]), line(vertical, one.y[index]) + spread],
  };
}
