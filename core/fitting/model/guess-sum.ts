/**
 * Starts for a sum of built-in models. Each member's own guess assumes that it explains all the data, so:
 * backgrounds are guessed away from the peaks, then peaks one by one, each around the tallest point left.
 */
import type { Columns } from '../../kernel/program.ts';
import { type Points, subsetOf } from '../data.ts';
import type { Member } from './members.ts';

const POSITIONS = ['center', 'mu', 'PeakCentre'];
const SIZES = ['amplitude', 'a', 'ampl', 'Height', 'Amplitude'];
const NOT_PEAKS = ['step', 'fermi', 'bose', 'thermal_distribution'];
/** The share of the points at each end that is taken to be free of peaks. */
const EDGE_SHARE = 0.12;

function isPeak({ model }: Member): boolean {
  return !NOT_PEAKS.includes(model.name) && model.parameters.some(({ name }) => POSITIONS.includes(name));
}

export function guessSum(
  terms: readonly Member[],
  x: Columns,
  y: Float64Array,
  known: (name: string) => number | undefined = () => undefined,
): Map<string, number> {
  const usable = Array.from(x[0].keys()).filter((i) => Number.isFinite(x[0][i] + y[i]));
  const guesses = new Map<string, number>();
  if (usable.length === 0 || y.length !== x[0].length) return guesses;
  const left = subsetOf(
    { x, y },
    usable.sort((i, j) => x[0][i] - x[0][j]),
  );
  const count = usable.length;
  const take = (member: Member, guess: Map<string, number>): void => {
    const values = curveOf(member, left.x, (name) => known(member.rename(name)) ?? guess.get(name));
    for (let i = 0; i < count; i++) if (Number.isFinite(values[i])) left.y[i] -= values[i];
    for (const [name, value] of guess) guesses.set(member.rename(name), value);
  };

  const guessable = terms.filter(({ model }) => model.core.guess);
  const peaks = guessable.length > 1 || terms.length > 1 ? guessable.filter(isPeak) : [];
  const edge = Math.max(2, Math.round(EDGE_SHARE * count));
  const away = Array.from(left.y.keys()).filter((i) => peaks.length === 0 || i < edge || i >= count - edge);
  for (const member of guessable.filter((term) => !peaks.includes(term)))
    take(member, guessOn(member, subsetOf(left, away)));

  // Found tallest first, but handed out from left to right where the peaks are alike.
  const placeOf = ({ rename, model }: Member): number | undefined =>
    POSITIONS.filter((name) => model.core.model.parameterNames.includes(name)).map((name) =>
      known(rename(name)),
    )[0];
  const placed = peaks.filter((member) => placeOf(member) !== undefined);
  for (const member of placed)
    take(member, guessPeak(member, left, nearestTo(placeOf(member) ?? 0, left.x[0])));
  const open = peaks.filter((member) => !placed.includes(member));
  const found = open.map((member) => {
    const guess = guessPeak(member, left);
    take(member, guess);
    return guess;
  });
  if (new Set(open.map(({ model }) => model.name)).size === 1) {
    const position = (guess: Map<string, number>): number =>
      POSITIONS.map((name) => guess.get(name)).find(Number.isFinite) ?? 0;
    found.sort((a, b) => position(a) - position(b));
    open.forEach((member, k) => found[k].forEach((value, name) => guesses.set(member.rename(name), value)));
  }
  return guesses;
}

function guessOn({ model }: Member, { x, y }: Points): Map<string, number> {
  return model.core.guess?.(x, y) ?? new Map();
}

/** A member's own ties hold, and what `valueOf` leaves open keeps its default. */
function curveOf({ model }: Member, x: Columns, valueOf: (name: string) => number | undefined): Float64Array {
  const untied = model.parameters.filter(({ expr }) => expr === undefined);
  return model.evaluate(
    x,
    Object.fromEntries(untied.map(({ name, value }) => [name, valueOf(name) ?? value])),
  );
}

function nearestTo(value: number, x: Float64Array): number {
  return x.reduce((best, at, i) => (Math.abs(at - value) < Math.abs(x[best] - value) ? i : best), 0);
}

function guessPeak(member: Member, points: Points, at?: number): Map<string, number> {
  const y = smoothed(points.y);
  const top = at ?? y.reduce((best, value, i) => (Math.abs(value) > Math.abs(y[best]) ? i : best), 0);
  let [from, to] = [top, top];
  while (from > 0 && y[from - 1] / y[top] > 0.5) from--;
  while (to < y.length - 1 && y[to + 1] / y[top] > 0.5) to++;
  // The member sees the peak alone: its upper half, and zero on either side.
  const margin = Math.max(2, to - from);
  const first = Math.max(0, from - margin);
  const window = subsetOf({ x: points.x, y }, Array.from(y.keys()).slice(first, to + margin + 1));
  const sign = y[top] < 0 ? -1 : 1;
  window.y = window.y.map((value, i) => (i + first < from || i + first > to ? 0 : sign * value));
  const guess = guessOn(member, window);
  const size = SIZES.find((name) => guess.has(name));
  if (size === undefined) return guess;
  // Guesses of the size are rough, and what is subtracted here is what the next peak sees.
  const shape = curveOf(member, window.x, (name) => guess.get(name));
  const scale = y[top] / shape.reduce((a, b) => Math.max(a, b));
  return guess.set(size, (guess.get(size) ?? 1) * (Number.isFinite(scale) ? scale : sign));
}

/** A running mean over about 2% of the points, so that noise neither tops a peak nor ends it. */
function smoothed(y: Float64Array): Float64Array {
  const reach = Math.min(10, Math.floor(y.length / 100));
  return y.map((_, i) => {
    const near = y.subarray(Math.max(0, i - reach), i + reach + 1);
    return near.reduce((a, b) => a + b) / near.length;
  });
}
