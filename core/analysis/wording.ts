/** Numbers and lists as tables and sentences show them. */
import type { Interval } from './statistics.ts';

/** C's `%.4g`, which FitBenchmarking's tables use: `0.003091`, `1.868e+05`, `inf`, `nan`. */
export function formatG(value: number, digits = 4): string {
  if (Number.isNaN(value)) return 'nan';
  if (value < 0) return `-${formatG(-value, digits)}`;
  if (value === Infinity) return 'inf';
  const [mantissa, power] = roundHalfEven(value, digits).split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < digits) {
    return withoutTrailingZeros(Number(`${mantissa}e${power}`).toFixed(digits - 1 - exponent));
  }
  return `${withoutTrailingZeros(mantissa)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

/** JavaScript rounds an exact tie such as 1.0625 up, and C to the even digit. */
function roundHalfEven(value: number, digits: number): string {
  const rounded = value.toExponential(digits - 1);
  if (!value.toExponential(digits).includes('5e')) return rounded;
  const [exact, power] = value.toExponential(60).split('e');
  const kept = exact.slice(0, digits + 1).replace(/\.$/, '');
  return /[02468]$/.test(kept) && /^50*$/.test(exact.slice(digits + 1)) ? `${kept}e${power}` : rounded;
}

function withoutTrailingZeros(text: string): string {
  return text.includes('.') ? text.replace(/\.?0*$/, '') : text;
}

const TIME_UNITS = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
] as const;

export function formatDuration(seconds: number): string {
  if (!Number.isFinite(seconds)) return '–';
  const rounded = Number(seconds.toPrecision(3));
  const [unit, size] = TIME_UNITS.find(([, least]) => rounded >= least) ?? TIME_UNITS[2];
  return `${Number((rounded / size).toPrecision(3))} ${unit}`;
}

/** Whole per cent, but never 0% or 100% for a share that is neither. */
export function formatShare(share: number): string {
  const percent = Math.round(share * 100);
  if (percent === 0 && share > 0) return '<1%';
  return percent === 100 && share < 1 ? '>99%' : `${percent}%`;
}

export function formatShareInterval({ low, high }: Interval): string {
  return `${formatShare(low)} to ${formatShare(high)}`;
}

/** A relative tolerance: 0.001 is `0.1%`. */
export function formatTolerance(tolerance: number): string {
  return `${Number((tolerance * 100).toPrecision(3))}%`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** `a, b and c`. A long list ends with the number of items left out. */
export function listed(items: readonly string[], most = 5): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} others`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A final cost as the tables of results give it: `0.1246`, `2.5 [1]` or `Failed [3]`. */
export function costText({ accuracy, flag }: { accuracy: number; flag: number }): string {
  return (accuracy === Infinity ? 'Failed' : formatG(accuracy)) + (flag === 0 ? '' : ` [${flag}]`);
}
