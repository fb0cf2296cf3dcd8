/** Fits as aligned text. */
import { InputError } from '../errors.ts';
import type { Parameter } from '../problem/parameters.ts';
import type { PosteriorSample } from './errors/posterior.ts';
import { numberText, percentText, relativeText, writerFor } from './number-text.ts';
import type { FitResult, FittedParameter } from './result.ts';

export interface TableOptions {
  /** By default, as many as the error calls for. */
  decimals?: number;
  /** `ci` takes the digits of a probability: `ci95` is 0.95 and `ci997` is 0.997. */
  error?: 'stderr' | 'mcerr' | `ci${number}`;
  /** `start` shows the starts and `result` (the default) the values found. `start` and `full` add the settings. */
  columns?: 'start' | 'result' | 'full';
}

type Row = Parameter & Partial<FittedParameter>;

/** Columns whose index is in `right` are aligned on the right. Empty columns are left out. */
function aligned(rows: readonly string[][], right: (column: number) => boolean, gap = ' '): string {
  const widths = (rows[0] ?? []).map((_, k) => rows.reduce((most, row) => Math.max(most, row[k].length), 0));
  const line = (row: string[]): string =>
    row
      .flatMap((cell, k) => (widths[k] ? [right(k) ? cell.padStart(widths[k]) : cell.padEnd(widths[k])] : []))
      .join(gap);
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

/** The probability that an error such as `ci95` names, or nothing for the other kinds. */
export function probabilityIn(error = 'stderr'): number | undefined {
  if (error === 'stderr' || error === 'mcerr') return undefined;
  if (/^ci\d*[1-9]\d*$/.test(error)) return Number(`0.${error.slice(2)}`);
  throw new InputError(`Unknown kind of error "${error}". Choose stderr, mcerr, or one such as ci95.`);
}

export function formatParameters(parameters: readonly Row[], options: TableOptions = {}): string {
  const { decimals, columns = 'result' } = options;
  const plain = writerFor(null, decimals);
  const rows = parameters.map((row) => {
    const { name, value, start = value, min, max, vary, expr } = row;
    const found = columns === 'start' ? [plain(expr ? value : start), '', ''] : resultCells(row, options);
    const settings = [
      columns === 'full' && !expr ? `start = ${plain(start)}` : '',
      `bounds = ${plain(min)} <-> ${plain(max)}`,
      expr ? `expr = ${expr}` : vary ? '(vary)' : '(fixed)',
    ];
    return [name, '=', ...found, ...(columns === 'result' ? [] : settings)];
  });
  return aligned(rows, (column) => column === 2);
}

function resultCells(row: Row, { decimals, error = 'stderr' }: TableOptions): string[] {
  const { value, role, noError, atBound, ci } = row;
  const probability = probabilityIn(error);
  const mark = atBound && `(at ${atBound} bound)`;
  const interval = ci?.find((level) => level.probability === probability);
  if (interval) {
    const [up, down] = [interval.high - value, value - interval.low];
    const write = writerFor(Math.min(up, down), decimals);
    return [write(value), `+ ${write(up)} - ${write(down)}`, mark ?? ''];
  }
  const size = probability ? null : row[error as 'stderr' | 'mcerr'];
  const write = writerFor(size, decimals);
  if (!size) {
    const why =
      noError?.reason === 'fixed' ? `(${noError.text})` : `(no error: ${noError?.text ?? 'not computed'})`;
    return [write(value), '', mark ?? why];
  }
  const share = value === 0 ? '' : `(${relativeText(size, value)})`;
  const note = mark ?? (role === 'tied' || role === 'derived' ? `(${role})` : '');
  return [write(value), `+/- ${write(size)} ${share}`.trim(), note];
}

export interface CorrelationOptions {
  decimals?: number;
  /** Pairs that are correlated less than this, of either sign, are left out. The default is 0.1. */
  limit?: number;
}

export function formatCorrelations(
  { varied, correlation }: FitResult,
  { decimals = 3, limit = 0.1 }: CorrelationOptions = {},
): string {
  const pairs = varied.flatMap((first, j) =>
    varied.slice(j + 1).map((second, k) => ({ first, second, value: correlation[j][j + 1 + k] })),
  );
  const rows = pairs
    .filter(({ value }) => Math.abs(value) >= limit)
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .map(({ first, second, value }) => [first, '-', second, '=', value.toFixed(decimals)]);
  return aligned(rows, (column) => column === 4);
}

/** A row per free parameter: the lower limits, widest first, the best value, then the upper limits. */
export function formatIntervals({ parameters }: FitResult, { decimals }: { decimals?: number } = {}): string {
  const levels = [
    ...new Set(parameters.flatMap(({ ci = [] }) => ci.map(({ probability }) => probability))),
  ].sort((a, b) => a - b);
  const rows = parameters
    .filter(({ role }) => role === 'free')
    .map(({ name, value, stderr, ci }) => {
      const write = writerFor(stderr, decimals);
      const limits = (side: 'low' | 'high'): string[] =>
        levels.map((level) => {
          const limit = ci?.find(({ probability }) => probability === level)?.[side] ?? NaN;
          return Number.isNaN(limit) ? '-' : write(limit);
        });
      return [name, ...limits('low').reverse(), write(value), ...limits('high')];
    });
  const header = ['', ...levels.map(percentText).reverse(), 'best', ...levels.map(percentText)];
  return aligned([header, ...rows], (column) => column > 0, '  ');
}

/** Labels and values, as every report shows them. */
export function statisticsOf(result: FitResult): [label: string, value: string][] {
  const isDeviance = result.cost === 'poisson';
  return [
    ['Points', String(result.points)],
    ['Free parameters', String(result.varied.length)],
    ['Degrees of freedom', String(result.dof)],
    [isDeviance ? 'Deviance' : 'χ²', numberText(result.chisqr, 7)],
    [isDeviance ? 'Reduced deviance' : 'Reduced χ²', numberText(result.redchi, 7)],
    ['AIC', numberText(result.aic, 7)],
    ['BIC', numberText(result.bic, 7)],
    ['R²', numberText(result.rsquared, 7)],
  ];
}

export function outcomeOf({ success, minimizer, cost, iterations, message }: FitResult): string {
  const how = `${minimizer}, ${cost}, ${iterations} iteration${iterations === 1 ? '' : 's'}`;
  return success ? `Converged (${how}).` : `Did not converge (${how}). ${message}`;
}

/** Everything but the warnings. */
export function formatReport(modelName: string, result: FitResult, options: TableOptions = {}): string {
  const { parameters } = result;
  const sections = [
    ['Statistics', aligned(statisticsOf(result), () => false, '  ')],
    ['Parameters', `${formatParameters(parameters, options)}\n${result.errorNote}`],
    [
      'Monte Carlo errors',
      parameters.some(({ mcerr }) => mcerr) && formatParameters(parameters, { ...options, error: 'mcerr' }),
    ],
    ['Correlations of 0.1 or more', formatCorrelations(result)],
    ['Profile intervals', parameters.some(({ ci }) => ci) && formatIntervals(result, options)],
  ] as const;
  const shown = sections.flatMap(([title, body]) => (body ? [`${title}\n${body.replace(/^/gm, '  ')}`] : []));
  return [`Model: ${modelName}\n${outcomeOf(result)}`, ...shown].join('\n\n');
}

export function chainsOf({ converged, rHat, effectiveSamples }: PosteriorSample): string {
  return `The chains ${converged ? 'agree' : 'have not converged'}: R-hat is at most ${rHat.toFixed(3)}, with at least ${Math.round(effectiveSamples)} effective samples.`;
}

export function formatPosterior(posterior: PosteriorSample): string {
  const rows = posterior.names.flatMap((name, j) => {
    const { low, median, high } = posterior.quantiles[j];
    const write = writerFor(posterior.errors[j]);
    return posterior.errors[j]
      ? [[`  ${name}`, '=', write(median), `+ ${write(high - median)} - ${write(median - low)}`]]
      : [];
  });
  return `Posterior medians and 68.27% intervals\n${aligned(rows, (column) => column === 2)}\n  ${chainsOf(posterior)}`;
}
