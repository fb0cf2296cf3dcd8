/** One model fitted to several datasets at once, some of its parameters shared between them. */
import { InputError } from '../errors.ts';
import type { Evaluator, Model, ModelKind, ModelSpec } from './model.ts';

export interface JointSpec {
  readonly kind: 'joint';
  /** The model of each dataset. */
  readonly model: ModelSpec;
  readonly parameterNames: readonly string[];
  /** The datasets' points follow one another in x. */
  readonly parts: readonly { readonly points: number; readonly parameterIndices: readonly number[] }[];
}

/** Takes the builder of every other kind, which would otherwise be a circular import. */
export function jointKind(build: (spec: ModelSpec) => Model): ModelKind<JointSpec> {
  return { id: 'joint', build: (spec) => jointModel(build(spec.model), spec) };
}

interface BoundPart {
  evaluator: Evaluator;
  indices: readonly number[];
  /** Where its values start among all. */
  offset: number;
}

function jointModel(model: Model, { parameterNames, parts }: JointSpec): Model {
  return {
    parameterNames,
    get linearParameters() {
      const linear = parts.flatMap((part) =>
        (model.linearParameters ?? []).map((j) => part.parameterIndices[j]),
      );
      return [...new Set(linear)].sort((a, b) => a - b);
    },
    bind(x) {
      if (x[0].length !== parts.reduce((sum, { points }) => sum + points, 0)) {
        throw new InputError('A joint model can only be evaluated at the points of its datasets.');
      }
      let [point, size] = [0, 0];
      const bound = parts.map(({ points, parameterIndices }) => {
        const evaluator = model.bind(x.map((column) => column.subarray(point, point + points)));
        const part = { evaluator, indices: parameterIndices, offset: size };
        point += points;
        size += evaluator.size;
        return part;
      });
      return jointEvaluator(bound, size, parameterNames.length);
    },
  };
}

function jointEvaluator(parts: BoundPart[], size: number, n: number): Evaluator {
  const own = new Float64Array(parts[0].indices.length);

  /** Each part's columns go to their places among the joint ones; all else is zero. */
  const assemble = (
    order: 'values' | 'jacobian' | 'hessian',
    columnsOf: (indices: readonly number[]) => readonly number[],
  ): Evaluator['values'] => {
    let work: { columns: readonly number[]; block: Float64Array }[] | undefined;
    return (params, out) => {
      work ??= parts.map(({ evaluator, indices }) => {
        const columns = columnsOf(indices);
        return { columns, block: new Float64Array(columns.length * evaluator.size) };
      });
      out.fill(0, 0, size * { values: 1, jacobian: n, hessian: n * n }[order]);
      for (const [k, { evaluator, indices, offset }] of parts.entries()) {
        const { columns, block } = work[k];
        const m = evaluator.size;
        indices.forEach((index, j) => (own[j] = params[index]));
        evaluator[order]?.(own, block);
        columns.forEach((column, j) => out.set(block.subarray(j * m, (j + 1) * m), column * size + offset));
      }
    };
  };

  const [{ evaluator: first }] = parts;
  return {
    size,
    values: assemble('values', () => [0]),
    jacobian: first.jacobian && assemble('jacobian', (indices) => indices),
    hessian:
      first.hessian &&
      assemble('hessian', (indices) => indices.flatMap((j) => indices.map((k) => j * n + k))),
  };
}
