/** What the page of one fit states. */
import { costFunctions } from '../cost/index.ts';
import type { TextTable } from '../documents/text-table.ts';
import type { Posterior } from '../minimizers/minimizer.ts';
import { hasFiniteBound } from '../problem/problem.ts';
import type { Fact } from './provenance.ts';
import { certifiedFor, isSampled, isUsable, localMinimumTest, matchingDigits } from './quality.ts';
import { runtimeMetricLabel, runtimeOf } from './runtime.ts';
import type { Settings } from './settings.ts';
import { isFalseSuccess, isSolved } from './solved.ts';
import { highest, lowest } from './statistics.ts';
import type { Fit } from './study.ts';
import { flagText } from './table-notes.ts';
import { formatDigits } from './tables.ts';
import { counted, formatDuration, formatG } from './wording.ts';

const FULL_DIGITS = 11;

export function outcomeOf(
  fit: Fit,
  { tolerance }: Settings,
): { label: string; tone: 'good' | 'warning' | 'bad' } {
  if (isSolved(fit, tolerance)) return { label: 'Solved', tone: 'good' };
  if (isFalseSuccess(fit, tolerance)) return { label: 'False success', tone: 'bad' };
  return Number.isFinite(fit.summary.accuracy)
    ? { label: 'Not solved', tone: 'warning' }
    : { label: 'No answer', tone: 'bad' };
}

export function fitFacts(fit: Fit, { runtimeMetric }: Settings): Fact[] {
  const { summary, origin } = fit;
  const { cost, runtimes, energy, setupTime } = summary;
  const answered = Number.isFinite(summary.accuracy);
  const figure = (value: number): string | false => Number.isFinite(value) && formatG(value, FULL_DIGITS);
  const count = (value: number | null | undefined): string | false =>
    answered && typeof value === 'number' && String(value);
  const joint = answered && fit.cost !== summary.accuracy;
  const test = localMinimumTest(summary);
  const repeats =
    runtimes.length > 1
      ? ` (${runtimeMetricLabel(runtimeMetric)} of ${counted(runtimes.length, 'repeat')}, ${formatDuration(lowest(runtimes))} to ${formatDuration(highest(runtimes))})`
      : '';
  const watts = origin?.options ? ` at ${origin.options.watts} W` : '';
  const facts: [string, string | false | undefined][] = [
    ['Minimizer', `${summary.minimizer} [${summary.software}]`],
    [
      'Derivatives',
      [summary.jacobian && `Jacobian: ${summary.jacobian}`, summary.hessian && `Hessian: ${summary.hessian}`]
        .filter(Boolean)
        .join('; '),
    ],
    ['Cost function', [cost, costFunctions.find(cost)?.label].filter(Boolean).join(': ')],
    ['Cost at the start', figure(summary.initialAccuracy)],
    [isSampled(cost) ? 'Confidence measure' : 'Final cost', figure(summary.accuracy)],
    ['Cost of the joint fit', joint && figure(fit.cost)],
    ['Lowest known', figure(fit.lowestCost)],
    ['Local minimum test', test && `${test.passed ? 'passed' : 'not passed'} (q = ${formatG(test.q)})`],
    ['Iterations', count(summary.iterations)],
    ['Evaluations', count(summary.evaluations)],
    ['Jacobians', count(summary.jacobianEvaluations || undefined)],
    [
      'Runtime',
      answered &&
        formatDuration(runtimeOf(runtimes, runtimeMetric)) +
          repeats +
          (summary.timedWithCallbacks ? ', with calls between processes' : ''),
    ],
    ['Set-up (not timed)', setupTime !== undefined && formatDuration(setupTime)],
    [
      'Energy',
      Number.isFinite(energy) &&
        `${formatG(energy)} kWh${summary.energyEstimated ? `, estimated from CPU time${watts}` : ''}`,
    ],
    ['Source', origin?.name],
  ];
  return facts.filter((fact): fact is Fact => Boolean(fact[1]));
}

export function parameterTable({ summary, row: { problem } }: Fit, posterior?: Posterior): TextTable {
  const { start, bounds, paramNames } = problem;
  // A failed result in a checkpoint may carry the parameters of the minimizer before it.
  const params = Number.isFinite(summary.accuracy) || isSampled(summary.cost) ? summary.params : null;
  const certified = certifiedFor(problem, summary.cost)?.params;
  const { rHat, effectiveSamples } = posterior ?? {};
  const columns: [string, ((j: number) => string) | false | null | undefined][] = [
    ['Parameter', (j) => paramNames[j] ?? `p${j + 1}`],
    ['Start', (j) => formatG(start[j], 6)],
    ['Final', params && ((j) => formatG(params[j], FULL_DIGITS))],
    ['Change', params && ((j) => formatG(params[j] - start[j]))],
    ['Certified', certified && ((j) => formatG(certified[j], FULL_DIGITS))],
    ['Digits', params && certified && ((j) => formatDigits(matchingDigits(params[j], certified[j])))],
    [
      'Bounds',
      hasFiniteBound(bounds) && ((j) => `${formatG(bounds.lower[j], 6)} to ${formatG(bounds.upper[j], 6)}`),
    ],
    ['R-hat', rHat && ((j) => rHat[j].toFixed(3))],
    ['Effective samples', effectiveSamples && ((j) => effectiveSamples[j].toFixed(0))],
  ];
  const present = columns.flatMap(([name, valueAt]) => (valueAt ? [{ name, valueAt }] : []));
  return {
    head: [present.map(({ name }) => name)],
    body: start.map((_, j) => present.map(({ valueAt }) => valueAt(j))),
  };
}

export function bestFirst(fits: readonly Fit[]): Fit[] {
  const rank = ({ summary, cost }: Fit): number => (isUsable(summary) ? cost : Infinity);
  return fits.toSorted((a, b) => rank(a) - rank(b) || 0);
}

/** Fits of one row, side by side. */
export function rivalsTable(fits: readonly Fit[], settings: Settings): TextTable {
  return {
    head: [['Minimizer', 'Outcome', 'Why it stopped', 'Final cost', 'Evaluations', 'Runtime']],
    body: fits.map((fit) => {
      const { flag, stopReason, accuracy, evaluations, runtimes } = fit.summary;
      const answered = Number.isFinite(accuracy);
      return [
        fit.column.solver.name,
        outcomeOf(fit, settings).label,
        stopReason ?? flagText(flag),
        answered ? formatG(accuracy, 8) : '–',
        (answered ? evaluations : null) ?? '–',
        formatDuration(runtimeOf(runtimes, settings.runtimeMetric)),
      ];
    }),
    rowHeaders: 3,
  };
}
