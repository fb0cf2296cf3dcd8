/** From values to pixels, and the ticks that label them. */
import { scaleLinear, scaleLog, ticks as evenTicks } from 'd3';
import type { Axis } from './figure.ts';

export type Range = [number, number];

export interface Scale {
  /** NaN for a value that the axis cannot show. */
  at(value: number): number;
  invert(pixel: number): number;
  domain: Range;
  /** The pixels of the domain's ends. */
  range: Range;
  log: boolean;
}

export interface Tick {
  value: number;
  /** Empty for a minor tick. */
  text: string;
  /** Raised after the text. */
  power?: string;
}

const MARGIN = 0.04;
/** Wider ranges than this overflow in the arithmetic of scales. */
const LARGEST = 1e300;

function canShow(value: number, log: boolean | undefined): boolean {
  return Math.abs(value) <= LARGEST && (!log || value >= 1 / LARGEST);
}

/** The range that shows all the values, with a margin at each end that the axis leaves open. */
export function domainOf(axis: Axis, values: Iterable<ArrayLike<number>>): Range {
  if (axis.categories) return [-0.5, axis.categories.length - 0.5];
  const [fixedLow, fixedHigh] = (axis.domain ?? []).map((end) =>
    end !== undefined && canShow(end, axis.log) ? end : undefined,
  );
  let [low, high] = [fixedHigh ?? Infinity, fixedLow ?? -Infinity];
  for (const list of values) {
    for (let i = 0; i < list.length; i++) {
      if (!canShow(list[i], axis.log)) continue;
      if (list[i] < low) low = list[i];
      if (list[i] > high) high = list[i];
    }
  }
  [low, high] = [fixedLow ?? low, fixedHigh ?? high];
  if (!(low <= high)) return axis.log ? [1, 10] : [0, 1];
  const [from, to] = axis.log ? [Math.log10(low), Math.log10(high)] : [low, high];
  const size = axis.log ? 1 : Math.abs(from);
  const flat = to - from <= Math.max(1e-13 * size, 1 / LARGEST);
  const margin = flat ? (size > 1 / LARGEST ? 0.1 * size : 1) : (to - from) * MARGIN;
  const restore = (end: number): number => (axis.log ? 10 ** Math.max(-307, Math.min(307, end)) : end);
  return [fixedLow ?? restore(from - margin), (flat ? undefined : fixedHigh) ?? restore(to + margin)];
}

export function scaleOf(domain: Range, range: Range, log = false): Scale {
  const scale = (log ? scaleLog() : scaleLinear()).domain(domain).range(range);
  return {
    at: (value) => (Number.isFinite(value) && (!log || value > 0) ? scale(value) : NaN),
    invert: scale.invert,
    domain,
    range,
    log,
  };
}

const withMinus = (text: string): string => text.replace('-', '−');

function numberTicks(values: number[]): Tick[] {
  const largest = Math.max(...values.map(Math.abs));
  const plain = largest < 1e6 && largest >= 1e-3;
  return values.map((value) => {
    const rounded = Number(value.toPrecision(14));
    if (plain || rounded === 0) return { value, text: withMinus(String(rounded)) };
    const [mantissa, power] = rounded.toExponential().split('e');
    return { value, text: `${withMinus(mantissa)}×10`, power: withMinus(String(Number(power))) };
  });
}

function logTicks([low, high]: Range, most: number): Tick[] {
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 0.8) return numberTicks(evenTicks(low, high, most));
  const stride = [1, 2, 3, 5, 10, 20, 50, 100, 200].find((step) => decades / step <= most) ?? 300;
  const plain = low >= 0.005 && high <= 20_000;
  const named = decades < Math.min(2.5, most / 2.2) ? [1, 2, 5] : [1];
  const ticks: Tick[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
    for (let digit = 1; digit <= (decades <= 8 ? 9 : 1); digit++) {
      const value = Number(`${digit}e${power}`);
      if (value < low || value > high) continue;
      if (!named.includes(digit) || power % stride !== 0) ticks.push({ value, text: '' });
      else if (plain) ticks.push({ value, text: String(value) });
      else ticks.push({ value, text: digit === 1 ? '10' : `${digit}×10`, power: withMinus(String(power)) });
    }
  }
  return decades > 40 ? ticks.filter(({ text }) => text) : ticks;
}

/** Neighbours of one name share a label at their middle, with a minor tick where they end. */
function categoryTicks(names: readonly string[], [low, high]: Range, most: number): Tick[] {
  const [first, last] = [Math.max(0, Math.ceil(low)), Math.min(names.length - 1, Math.floor(high))];
  const gap = (last - first + 1) / most;
  const ticks: Tick[] = [];
  let [from, labelled] = [first, -Infinity];
  for (let to = first; to <= last; to++) {
    if (to < last && names[to + 1] === names[to]) continue;
    const middle = (from + to) / 2;
    if (middle - labelled >= gap) {
      ticks.push({ value: middle, text: names[to] });
      labelled = middle;
    }
    if (from < to && to < last) ticks.push({ value: to + 0.5, text: '' });
    from = to + 1;
  }
  return ticks;
}

/** About `most` labelled ticks, or fewer. */
export function ticksOf(axis: Axis, domain: Range, most: number): Tick[] {
  const [low, high] = domain;
  if (axis.categories) return categoryTicks(axis.categories, domain, most);
  if (axis.log) return logTicks(domain, most);
  // One tick gives no scale.
  const values =
    [1, 1.5, 2.5].map((more) => evenTicks(low, high, most * more)).find(({ length }) => length > 1) ?? [];
  if (axis.format === 'share')
    return values.map((value) => ({ value, text: `${Number((value * 100).toPrecision(10))}%` }));
  return numberTicks(axis.format === 'integer' ? values.filter(Number.isInteger) : values);
}
