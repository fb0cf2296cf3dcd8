/** The format of NIST's Statistical Reference Datasets for nonlinear regression. */
import { InputError } from '../../errors.ts';
import { Graph } from '../../expression/graph.ts';
import { lower } from '../../expression/lower.ts';
import { plainProgram } from '../../kernel/plain.ts';
import { type FormulaSpec, scopeOf } from '../../models/formula.ts';
import type { Certified, Problem } from '../../problem/problem.ts';
import { inFormula, typeset } from '../equation.ts';
import { stemOf } from '../file-name.ts';
import type { ProblemFormat, ProblemSource } from '../problem-format.ts';
import { readOwnDerivatives } from './derivatives.ts';
import {
  type DataBlock,
  type Equation,
  field,
  linesOf,
  numberField,
  readData,
  readDescription,
  readEquation,
  readParameters,
} from './sections.ts';

type Points = Pick<Problem, 'x' | 'y' | 'e'>;

export const nistFormat: ProblemFormat = {
  id: 'nist',
  label: 'NIST StRD',
  matches: ({ text }) => /^[\s#]*NIST/i.test(text),
  read: readNist,
};

async function readNist(source: ProblemSource): Promise<Problem> {
  const lines = linesOf(source.text);
  const equation = readEquation(lines);
  const table = readParameters(lines, equation);
  const data = readData(lines);
  const name = field(lines, 'Dataset Name:')?.split('(')[0].trim() || stemOf(source.path);
  const model: FormulaSpec = {
    kind: 'formula',
    formula: equation.formula,
    parameterNames: table.names,
    predictorNames: data.names.filter((column) => column.startsWith('x')),
  };
  const clash = table.names.find((parameter) => model.predictorNames.includes(parameter));
  if (clash) throw new InputError(`"${clash}" names both a parameter and a column.`);

  const graph = new Graph();
  const scope = scopeOf(graph, model.parameterNames, model.predictorNames);
  const root = inFormula(equation.line, () => lower(graph, model.formula, scope));
  const points = pointsOf(data, model.predictorNames, equation);

  const notes: string[] = [];
  const declared = numberField(lines, 'Number of Observations:');
  if (declared && declared !== points.y.length) {
    notes.push(`The file announces ${declared} observations but holds ${points.y.length}.`);
  }
  const sumOfSquares = numberField(lines, 'Residual Sum of Squares:');
  let certified =
    table.certified && sumOfSquares !== undefined ? { ...table.certified, sumOfSquares } : undefined;
  if (certified) {
    const fitted = new Float64Array(points.y.length);
    plainProgram(graph, [root], points.x)(Float64Array.from(certified.params), fitted);
    if (!givesItsSum(certified, points.y, fitted)) {
      notes.push('The certified values do not give the stated sum of squares, so they are not used.');
      certified = undefined;
    }
  }
  const derivatives = await readOwnDerivatives(source, [name, stemOf(source.path)], model, notes);
  return {
    name,
    format: 'nist',
    description: readDescription(lines),
    equation: equation.formula,
    latex: typeset(equation.formula, equation.logarithmic ? 'log(y)' : 'y'),
    model,
    parameterNames: table.names,
    starts: table.starts,
    ...points,
    certified,
    ...derivatives,
    notes,
  };
}

/** Sorted stably by x, as FitBenchmarking does, so that checkpoints of both hold the same problem. */
function pointsOf({ names, rows }: DataBlock, predictors: readonly string[], equation: Equation): Points {
  const [xAt, yAt, eAt] = [predictors[0], 'y', 'e'].map((name) => names.indexOf(name));
  const sorted = rows.toSorted((a, b) => a.values[xAt] - b.values[xAt]);
  const column = (at: number): Float64Array => Float64Array.from(sorted, ({ values }) => values[at]);
  const x = predictors.map((name) => column(names.indexOf(name)));
  const y = column(yAt);
  const e = eAt < 0 ? undefined : column(eAt);
  if (!equation.logarithmic) return { x, y, e };
  const bad = rows.find(({ values }) => values[yAt] <= 0);
  if (bad) throw new InputError('The model fits log[y], so y must be positive.', { line: bad.line });
  return { x, y: y.map(Math.log), e: e?.map((error, i) => error / y[i]) };
}

/** Files made from a NIST template often keep its certified values, which would misjudge every fit. */
function givesItsSum({ sumOfSquares }: Certified, y: Float64Array, fitted: Float64Array): boolean {
  const actual = y.reduce((sum, value, i) => sum + (value - fitted[i]) ** 2, 0);
  // Rounding the parameters of an exact fit to 11 digits leaves residuals of its own.
  const rounding = 1e-16 * y.reduce((sum, value) => sum + value ** 2, 0);
  return Math.abs(actual - sumOfSquares) <= 1e-5 * sumOfSquares + rounding;
}
