/** Several datasets as one problem. */
import { InputError } from '../../errors.ts';
import type { JointSpec } from '../../models/joint.ts';
import type { Problem } from '../../problem/problem.ts';
import { checkCount } from '../limits.ts';
import type { Dataset } from './data.ts';
import type { StartedFunction } from './multistart.ts';

export type Joined = Pick<Problem, 'model' | 'parameterNames' | 'starts' | 'x' | 'y' | 'e' | 'parts'> & {
  /** For each parameter, its own name and then the function's name for it. */
  aliases: string[][];
};

/** Each parameter in turn becomes `shared.NAME`, or `d0.NAME`, `d1.NAME` and so on. */
export function joinDatasets(
  single: StartedFunction,
  datasets: Dataset[],
  shared: string[],
  notes: string[],
): Joined {
  const owners = single.parameterNames.flatMap((name, j) =>
    (shared.includes(name) ? ['shared'] : datasets.map((_, k) => `d${k}`)).map((owner) => ({
      owner,
      name,
      j,
    })),
  );
  checkCount(owners.length, 'parameters');
  const parameterNames = owners.map(({ owner, name }) => `${owner}.${name}`);
  const indices = datasets.map((_, k) =>
    [...owners.keys()].filter((at) => ['shared', `d${k}`].includes(owners[at].owner)),
  );
  const model: JointSpec = {
    kind: 'joint',
    model: single.model,
    parameterNames,
    parts: datasets.map(({ x }, k) => ({ points: x[0].length, parameterIndices: indices[k] })),
  };
  return {
    model,
    parameterNames,
    aliases: owners.map(({ name }, at) => [parameterNames[at], name]),
    starts: single.starts.map((start) => owners.map(({ j }) => start[j])),
    x: datasets[0].x.map((_, column) => concatenate(datasets.map(({ x }) => x[column]))),
    y: concatenate(datasets.map(({ y }) => y)),
    e: joinErrors(datasets, notes),
    parts: model.parts.map(({ points }, k) => ({
      points,
      parameterNames: single.parameterNames,
      parameterIndices: indices[k],
    })),
  };
}

export function checkAlike([first, ...others]: Dataset[]): void {
  const shapeOf = ({ predictorNames, outputs }: Dataset): string => `${predictorNames.join()} ${outputs}`;
  const odd = others.find((other) => shapeOf(other) !== shapeOf(first));
  if (odd) throw new InputError(`${first.name} and ${odd.name} do not have the same x and y columns.`);
}

function joinErrors(datasets: Dataset[], notes: string[]): Float64Array | undefined {
  const lacking = datasets.filter(({ e }) => !e).map(({ name }) => name);
  if (lacking.length === datasets.length) return undefined;
  if (lacking.length) notes.push(`There are no errors in ${lacking.join(', ')}, so √|y| stands in for them.`);
  return concatenate(datasets.map(({ y, e }) => e ?? y.map((value) => Math.sqrt(Math.abs(value)))));
}

function concatenate(arrays: Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    whole.set(array, at);
    at += array.length;
  }
  return whole;
}
