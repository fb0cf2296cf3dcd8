import { groupBy } from '../analysis/groups.ts';
import type { NumericArray, ProblemRecord } from '../benchmark/results.ts';
import { InputError } from '../errors.ts';
import type { PlotScale } from '../problem/problem.ts';
import { firstPartOf, stemOf } from './identity.ts';
import { byRows } from './packed/unpack.ts';
import { parameterNames } from './parameter-text.ts';
import { type RawRecord, unpackField } from './record.ts';
import { checked, OUR_KEY, problemSchema } from './schema.ts';

const PLOT_SCALES: PlotScale[] = ['linear', 'logx', 'logy', 'loglog'];

export function readProblem(name: string, record: RawRecord): ProblemRecord {
  const fields = checked(problemSchema, record.fields);
  const optional = (
    key: 'ini_params' | 'ini_y' | 'x' | 'y' | 'e' | 'sorted_idx',
  ): NumericArray | undefined => {
    const array = unpackField(key, fields[key]);
    return array && byRows(array);
  };
  const required = (key: 'ini_params' | 'x' | 'y'): NumericArray => {
    const array = optional(key);
    if (!array) throw new InputError(`The field "${key}" holds no numbers.`);
    return array;
  };
  // We have no use for it, but it is saved again, and FitBenchmarking would run a pickle of an unknown type.
  optional('sorted_idx');
  const start = Array.from(required('ini_params').values);
  const ours = fields[OUR_KEY];
  return {
    ...ours,
    name,
    format: fields.format ?? '',
    description: fields.problem_desc ?? '',
    equation: fields.equation ?? '',
    plotScale: PLOT_SCALES.find((scale) => scale === fields.plot_scale),
    paramNames: ours?.paramNames ?? parameterNames(fields.ini_params_str ?? '', start.length),
    start,
    x: required('x'),
    y: required('y'),
    e: optional('e'),
    startCurve: optional('ini_y')?.values,
    verbatim: { text: record.kept.text },
  };
}

/** FitBenchmarking gives every dataset of a joint fit the starting curve of the first. Those are dropped. */
export function dropBorrowedCurves(problems: ProblemRecord[]): void {
  const byStem = groupBy(problems, ({ name }) => stemOf(name));
  const equal = (a: ArrayLike<number>, b: ArrayLike<number> = []): boolean =>
    a.length === b.length && Array.from(a).every((value, k) => Object.is(value, b[k]));
  for (const problem of problems) {
    const { name, startCurve, start, x, y } = problem;
    const firstName = firstPartOf(name);
    if (!startCurve || !firstName) continue;
    const isLevel = startCurve.every((value) => value === startCurve[0]);
    const isLentBy = (first: ProblemRecord): boolean =>
      equal(startCurve, first.startCurve) && !(equal(start, first.start) && equal(x.values, first.x.values));
    if (startCurve.length !== y.values.length || (!isLevel && byStem.get(firstName)?.some(isLentBy))) {
      problem.startCurve = undefined;
    }
  }
}
