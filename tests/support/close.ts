import { expect } from 'vitest';

type Numbers = number | ArrayLike<number>;

/** Requires |actual - expected| ≤ absolute + relative·|expected|, element by element. */
export function expectClose(actual: Numbers, expected: Numbers, relative: number, absolute = 0) {
  const [got, wanted] = [actual, expected].map((v) => (typeof v === 'number' ? [v] : Array.from(v)));
  expect(got.length).toBe(wanted.length);
  const misses = wanted
    .map((value, index) => ({ index, expected: value, actual: got[index] }))
    .filter((item) => !isClose(item.actual, item.expected, relative, absolute));
  expect(misses.slice(0, 5)).toEqual([]);
}

function isClose(actual: number, expected: number, relative: number, absolute: number) {
  if (!Number.isFinite(expected)) return Object.is(actual, expected);
  return Math.abs(actual - expected) <= absolute + relative * Math.abs(expected);
}
