/** What the readers refuse, set well above what users bring. docs/formats.md lists these. */
import { InputError } from '../errors.ts';

const MIB = 2 ** 20;

export const LIMITS = {
  problemFileBytes: 64 * MIB,
  optionsFileBytes: MIB,
  /** Text must fit in one JavaScript string, which V8 caps at 512 MiB. */
  textBytes: 500 * MIB,
  workbookBytes: 200 * MIB,
  arrayFileBytes: 2000 * MIB,
  /** In a table of text or a workbook. */
  cells: 100_000_000,
  points: 5_000_000,
  columns: 100_000,
  parameters: 2000,
  starts: 100_000,
  datasets: 500,
  /** Of brackets in the value of a key, and of loops in a SIF file. */
  nesting: 20,
  /** Lines run in a SIF file, with its loops unrolled. */
  sifSteps: 10_000_000,
  /** The variables and parameters of one SIF element. */
  sifElementNames: 100,
} as const;

export function checkSize(bytes: number, limit: number, what = 'The file'): void {
  if (bytes > limit) {
    throw new InputError(`${what} has ${Math.ceil(bytes / MIB)} MiB; the limit is ${limit / MIB} MiB.`);
  }
}

export function checkCount(
  count: number,
  what: 'points' | 'columns' | 'parameters' | 'starts' | 'datasets',
): void {
  if (count > LIMITS[what]) throw new InputError(`There are ${count} ${what}; the limit is ${LIMITS[what]}.`);
}
