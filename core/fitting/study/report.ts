/** A study as tables and as a printed report. */
import type { Block, ReportDocument } from '../../documents/document.ts';
import type { TextCell, TextTable } from '../../documents/text-table.ts';
import { numberText, percentText, writerFor } from '../number-text.ts';
import type { FitResult } from '../result.ts';
import { outcomeOf, statisticsOf } from '../tables.ts';
import { contourFigure, curveFigure, parameterFigure, profileFigure } from './figures.ts';
import { equationOfModel, modelFor } from './models.ts';
import { thinned } from './rows.ts';
import type { CurveDataset, CurveOutcome, ManyOutcome, Outcome, Setup, Study } from './study.ts';
import { convergedCount, noteOn } from './summary.ts';

const MOST_ROWS_PRINTED = 500;
const MOST_POINTS_PRINTED = 5000;

const orBlank = (value: number | null | undefined): TextCell =>
  value == null || Number.isNaN(value) ? '' : value;

/** With `rounded`, numbers stop at the third digit of their error. Otherwise they have all their digits. */
export function resultTable(outcome: Outcome, rounded: boolean): TextTable {
  const cells = (error: number | null, ...values: (number | null | undefined)[]): TextCell[] =>
    values.map(orBlank).map((cell) => (rounded && typeof cell === 'number' ? writerFor(error)(cell) : cell));
  if (outcome.kind === 'many') {
    const { axis, k, parameters, chisqr, status, statuses } = outcome;
    return {
      head: [
        [axis, ...parameters.flatMap(({ name }) => [name, `${name}_stderr`]), 'chisqr', 'success', 'note'],
      ],
      body: Array.from(k, (at, row) => [
        ...cells(null, at),
        ...parameters.flatMap(({ values, errors }) => cells(errors[row], values[row], errors[row])),
        ...cells(null, chisqr[row]),
        String(statuses[status[row]].success),
        statuses[status[row]].text,
      ]),
    };
  }
  const { parameters } = outcome.result;
  const levels = parameters.find(({ ci }) => ci)?.ci ?? [];
  const spreads = [outcome.monteCarlo && 'mcerr', outcome.posterior && 'mcmc_stderr'].filter(
    (name) => name !== undefined,
  );
  return {
    head: [
      [
        'parameter',
        'value',
        'stderr',
        ...spreads,
        ...levels.flatMap(({ probability }) =>
          ['low', 'high'].map((side) => `${side} ${percentText(probability)}`),
        ),
        'note',
      ],
    ],
    body: parameters.map((parameter, j) => {
      const { name, value, stderr, ci } = parameter;
      const others = [outcome.monteCarlo, outcome.posterior].flatMap((found) =>
        found ? [found.errors[j]] : [],
      );
      return [
        name,
        ...cells(
          stderr,
          value,
          stderr,
          ...others,
          ...levels.flatMap((_, at) => [ci?.[at].low, ci?.[at].high]),
        ),
        noteOn(parameter),
      ];
    }),
  };
}

export function studyDocument({ dataset, setup, outcome }: Study): ReportDocument {
  const { equation } = equationOfModel(modelFor(setup.model, dataset.xNames));
  const facts: [string, string][] = [
    ['Data', dataset.name],
    ['Model', setup.model],
    ['Equation', equation],
    ...settingsOf(setup),
  ];
  const warnings = [
    ...dataset.notes,
    ...(outcome.kind === 'curve' ? outcome.result.warnings : outcome.warnings),
  ];
  const blocks: Block[] = [
    { kind: 'facts', facts },
    ...warnings.map((text): Block => ({ kind: 'text', lead: 'Note:', text })),
  ];
  if (outcome.kind === 'many') blocks.push(...manyBlocks(outcome));
  else if (dataset.kind === 'curve') blocks.push(...curveBlocks(dataset, setup, outcome));
  return { title: `Fit of ${dataset.name}`, blocks };
}

function settingsOf({
  range,
  parameters,
  ref,
  useErrors,
  noise,
  plateau,
  perK = [],
  starts,
}: Setup): [string, string][] {
  const settings = parameters.flatMap(({ name, value, min, max, vary, expr }) => {
    const parts = [
      expr ? `= ${expr}` : value !== undefined && `${vary === false ? 'held at' : 'from'} ${value}`,
      vary === false && value === undefined && 'held',
      min != null && `≥ ${min}`,
      max != null && `≤ ${max}`,
    ].filter(Boolean);
    return parts.length ? [`${name} ${parts.join(', ')}`] : [];
  });
  const facts = [
    ['Range', range?.map((end) => numberText(end)).join(' to ')],
    ['Settings', settings.join('; ')],
    ['Random starts', starts?.toString()],
    ['Reference row', ref === undefined ? '' : `${ref}, ${useErrors ? 'weighted by errors' : 'unweighted'}`],
    ['Noise estimate', noise?.mode],
    ['Scattering function', plateau && `plateau from ${plateau}`],
    ['Given for each k', perK.map(({ role, name }) => `${name} (${role})`).join(', ')],
  ];
  return facts.filter((fact): fact is [string, string] => !!fact[1]);
}

function correlationTable({ varied, correlation }: FitResult): TextTable {
  return {
    head: [['', ...varied]],
    body: varied.map((name, j) => [
      name,
      ...correlation[j].map((value) => (Number.isNaN(value) ? '' : value.toFixed(3))),
    ]),
  };
}

function curveBlocks(data: CurveDataset, { range }: Setup, outcome: CurveOutcome): Block[] {
  const { result, profiles = [], map, residuals } = outcome;
  const few = thinned({ ...data, x: [residuals.x], y: residuals.values, e: undefined }, MOST_POINTS_PRINTED);
  const figure = curveFigure(thinned(data, MOST_POINTS_PRINTED), range, {
    ...outcome,
    residuals: { x: few.x[0], values: few.y },
  });
  return [
    { kind: 'text', text: outcomeOf(result) },
    {
      kind: 'figure',
      figure,
      height: 400,
      caption:
        data.y.length > MOST_POINTS_PRINTED
          ? `${MOST_POINTS_PRINTED} of the ${data.y.length} points are drawn.`
          : undefined,
    },
    { kind: 'heading', text: 'Parameters' },
    { kind: 'table', table: resultTable(outcome, true) },
    { kind: 'text', text: result.errorNote, note: true },
    { kind: 'heading', text: 'Statistics' },
    { kind: 'facts', facts: statisticsOf(result) },
    { kind: 'heading', text: 'Correlations' },
    { kind: 'table', table: correlationTable(result) },
    ...profiles.map((profile): Block => ({
      kind: 'figure',
      figure: profileFigure(profile, result),
      height: 200,
    })),
    ...(map ? [{ kind: 'figure', figure: contourFigure(map, result) } as const] : []),
  ];
}

function manyBlocks(outcome: ManyOutcome): Block[] {
  const count = outcome.k.length;
  const table: Block =
    count <= MOST_ROWS_PRINTED
      ? { kind: 'table', table: resultTable(outcome, true) }
      : { kind: 'text', note: true, text: 'The table of all rows is too long to print. Export it as CSV.' };
  return [
    { kind: 'text', text: `${convergedCount(outcome)} of ${count} fits converged.` },
    ...outcome.parameters.map((_, j): Block => ({
      kind: 'figure',
      figure: parameterFigure(outcome, j),
      height: 230,
    })),
    table,
  ];
}
