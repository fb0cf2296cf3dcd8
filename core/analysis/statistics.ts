/** The few summaries and tests behind tables and verdicts. Every interval is two-sided, at 95%. */

export interface Interval {
  low: number;
  high: number;
}

export const SIGNIFICANCE = 0.05;
const NORMAL_QUANTILE = 1.959963984540054;

export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function ascending(values: readonly number[]): number[] {
  return Array.from(Float64Array.from(values).sort());
}

export function median(values: readonly number[]): number {
  const sorted = ascending(values);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The least of the values that are numbers; Infinity if there is none. */
export function lowest(values: readonly number[]): number {
  return values.reduce((least, value) => (value < least ? value : least), Infinity);
}

export function highest(values: readonly number[]): number {
  return values.reduce((most, value) => (value > most ? value : most), -Infinity);
}

/** Wilson's score interval for a proportion, which stays sound at 0% and 100%. */
export function wilsonInterval(successes: number, trials: number): Interval {
  const z = NORMAL_QUANTILE;
  const centre = (successes + z ** 2 / 2) / (trials + z ** 2);
  const reach = (z * Math.sqrt((successes * (trials - successes)) / trials + z ** 2 / 4)) / (trials + z ** 2);
  return { low: successes === 0 ? 0 : centre - reach, high: successes === trials ? 1 : centre + reach };
}

/** The exact two-sided p-value of so uneven a score between equals: the sign test. */
export function signTest(wins: number, losses: number): number {
  const trials = wins + losses;
  // In logarithms, since 2^-trials underflows on a long run.
  let logTerm = -trials * Math.LN2;
  let tail = 0;
  for (let k = 0; k <= Math.min(wins, losses); k++) {
    tail += Math.exp(logTerm);
    logTerm += Math.log((trials - k) / (k + 1));
  }
  return Math.min(1, 2 * tail);
}

const FIRST_STUDENT_QUANTILES = [12.7062, 4.30265, 3.18245, 2.77645, 2.57058, 2.44691, 2.36462];

/**
 * Student's t at 97.5%, to 5 digits (Abramowitz and Stegun 26.7.5). A library's general quantile function
 * is 400 kB, which every report would carry and every run would load.
 */
function studentQuantile(freedom: number): number {
  const z = NORMAL_QUANTILE;
  const terms = [
    z,
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return FIRST_STUDENT_QUANTILES[freedom - 1] ?? sum(terms.map((term, power) => term / freedom ** power));
}

/** Student's interval for a mean. One value bounds nothing. */
export function meanInterval(values: readonly number[]): Interval {
  if (values.length < 2) return { low: -Infinity, high: Infinity };
  const centre = mean(values);
  const variance = sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
  const reach = studentQuantile(values.length - 1) * Math.sqrt(variance / values.length);
  return { low: centre - reach, high: centre + reach };
}
