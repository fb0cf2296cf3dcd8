/** The cells of the results tables. Rows are worked out one at a time, so a view pays only for those it shows. */
import { Flag } from '../benchmark/flags.ts';
import type { OutputOptions } from '../benchmark/options.ts';
import type { Grid } from './grid.ts';
import { type Measure, measured, ratioTo } from './measures.ts';
import { CERTIFIED_DIGITS, certifiedDigits, isUsable, localMinimumTest } from './quality.ts';
import type { Settings } from './settings.ts';
import { type Fit, fitsIn } from './study.ts';
import { formatG } from './wording.ts';

export type TableType = OutputOptions['tableTypes'][number];

/** One line of a cell. */
export interface Reading {
  text: string;
  /** What sorting goes by: lower is better, and NaN unknown. */
  rank: number;
  /** From 0 for the best to 1 for the worst; NaN where there is nothing to judge. */
  shade: number;
  best: boolean;
  /** For a measure that is compared with the best of its row. */
  comparison?: { measure: Measure; value: number; ratio: number; lowest: number };
}

export interface Cell {
  fit: Fit;
  readings: Reading[];
}

/** Gives the reading of any fit among the rivals: those of one row under one cost. */
type Reader = (rivals: readonly Fit[], settings: Settings) => (fit: Fit) => Reading;

const NOTHING: Reading = { text: 'N/A', rank: NaN, shade: NaN, best: false };

export function inMode(mode: Settings['comparisonMode'], absolute: string, relative: string): string {
  return { abs: absolute, rel: relative, both: `${absolute} (${relative})` }[mode];
}

/** Counts are written in full, since 12340 and 12349 evaluations are different facts. */
export function formatMeasure(value: number, measure: Measure): string {
  return measure === 'evaluations' && Number.isInteger(value) ? String(value) : formatG(value);
}

const compared =
  (measure: Measure): Reader =>
  (rivals, { runtimeMetric, comparisonMode, colourLimit }) => {
    let lowest = Infinity;
    for (const { summary } of rivals) {
      const value = summary.flag === Flag.outOfBounds ? NaN : measured(summary, measure, runtimeMetric);
      if (value < lowest) lowest = value;
    }
    return ({ summary }) => {
      const value = measured(summary, measure, runtimeMetric);
      const ratio = ratioTo(lowest, value, measure);
      const comparison = { measure, value, ratio, lowest };
      if (value === Infinity) return { text: 'Failed', rank: Infinity, shade: 1, best: false, comparison };
      if (Number.isNaN(value)) return { ...NOTHING, comparison };
      const mark = measure === 'energy' && summary.energyEstimated ? '~' : '';
      const rank = summary.flag === Flag.outOfBounds ? Infinity : ratio;
      return {
        text:
          mark +
          inMode(
            comparisonMode,
            formatMeasure(value, measure),
            Number.isFinite(ratio) ? formatG(ratio) : '–',
          ),
        rank,
        shade: Math.min(1, Math.log(rank) / Math.log(colourLimit)),
        best: formatG(rank) === '1',
        comparison,
      };
    };
  };

const localMinimum: Reader = () => (fit) => {
  const test = localMinimumTest(fit.summary);
  if (!test) return NOTHING;
  const text = `${test.passed ? 'True' : 'False'} (${formatG(test.q)})`;
  return { text, rank: test.q, shade: test.passed && isUsable(fit.summary) ? 0 : 1, best: false };
};

/** Rounded down, so that 5.96 is not shown as the 6 that it misses. */
export function formatDigits(correct: number): string {
  return (Math.floor(correct * 10) / 10).toFixed(1);
}

const digits: Reader = () => (fit) => {
  const correct = certifiedDigits(fit.summary, fit.row.problem);
  if (Number.isNaN(correct)) return NOTHING;
  const text = Number.isFinite(fit.summary.accuracy) ? formatDigits(correct) : 'Failed';
  return { text, rank: -correct, shade: 1 - correct / CERTIFIED_DIGITS, best: false };
};

interface TableKind {
  title: string;
  readers: Reader[];
}

export const TABLES: Record<TableType, TableKind> = {
  acc: { title: 'Accuracy', readers: [compared('accuracy')] },
  runtime: { title: 'Runtime', readers: [compared('runtime')] },
  compare: { title: 'Compare', readers: [compared('accuracy'), compared('runtime')] },
  local_min: { title: 'Local minimum', readers: [localMinimum] },
  energy_usage: { title: 'Energy', readers: [compared('energy')] },
  evaluations: { title: 'Evaluations', readers: [compared('evaluations')] },
  digits: { title: 'Certified digits', readers: [digits] },
};

/** One row of a grid as cells. A hole stays undefined. */
export function tableRow(
  fits: Grid['cells'][number],
  type: TableType,
  settings: Settings,
): (Cell | undefined)[] {
  const present = fitsIn([fits]);
  const readersByCost = new Map<string, ((fit: Fit) => Reading)[]>();
  return fits.map((fit) => {
    if (!fit) return undefined;
    const { cost } = fit.column;
    let readers = readersByCost.get(cost);
    if (!readers) {
      const rivals = present.filter(({ column }) => column.cost === cost);
      readers = TABLES[type].readers.map((reader) => reader(rivals, settings));
      readersByCost.set(cost, readers);
    }
    return { fit, readings: readers.map((read) => read(fit)) };
  });
}

/** Those of the wanted tables that have something to say: not energy, for one, if nobody measured it. */
export function tableTypesOf(grid: Grid, wanted: readonly TableType[]): TableType[] {
  const known: Partial<Record<TableType, (fit: Fit) => boolean>> = {
    local_min: ({ summary }) => localMinimumTest(summary) !== undefined,
    energy_usage: ({ summary }) => Number.isFinite(summary.energy),
    evaluations: ({ summary }) => isUsable(summary) && summary.evaluations !== null,
    digits: ({ summary, row }) => !Number.isNaN(certifiedDigits(summary, row.problem)),
  };
  return wanted.filter((type) =>
    grid.cells.some((row) => row.some((fit) => fit && (known[type]?.(fit) ?? true))),
  );
}

/** Whether a table's cells are ratios to the best of their row. */
export function isCompared(type: TableType): boolean {
  return type !== 'local_min' && type !== 'digits';
}

export interface Sort {
  /** The key of the column to sort by; by default, the names. */
  column?: string;
  descending: boolean;
}

/** The places of a grid's rows, sorted by what the column shows. Holes and unknown values come last. */
export function rowOrder(
  grid: Grid,
  type: TableType,
  settings: Settings,
  { column, descending }: Sort,
): number[] {
  const order = [...grid.rows.keys()];
  const place = grid.columns.findIndex(({ key }) => key === column);
  if (place < 0) return descending ? order.reverse() : order;
  const ranks = grid.cells.map((fits) => {
    const reading = tableRow(fits, type, settings)[place]?.readings[0];
    return (
      (settings.comparisonMode === 'abs' ? reading?.comparison?.value : undefined) ?? reading?.rank ?? NaN
    );
  });
  const isUnknown = (r: number): number => Number(Number.isNaN(ranks[r]));
  return order.sort(
    (a, b) => isUnknown(a) - isUnknown(b) || (descending ? -1 : 1) * (ranks[a] - ranks[b]) || 0,
  );
}
