/** A model that the user's own function computes. */
import { checkJacobian } from '../../derivatives/check.ts';
import { InputError } from '../../errors.ts';
import type { Columns } from '../../kernel/program.ts';
import type { Model } from '../../models/model.ts';
import { isName } from '../../problem/parameters-ties.ts';
import { freeParameter } from '../../problem/parameters.ts';
import type { Numbers } from '../data.ts';
import { FitModel, type ResidualFunction } from './fit-model.ts';

/** Takes the values in the order of their names, then each predictor. It must not change its arguments. */
export type ModelFunction<Output = Numbers> = (values: Float64Array, ...x: Float64Array[]) => Output;

export interface CallbackOptions {
  name?: string;
  /** ∂model/∂p: a row per point and a column per parameter. Every fit checks it against differences. */
  jacobian?: ModelFunction<readonly Numbers[]>;
  /** -1 for a Jacobian of the residual, data - model, rather than of the model. */
  jacobianSign?: 1 | -1;
  /** False trusts the Jacobian, for a model whose kinks or noise mislead the check. */
  checkJacobian?: boolean;
  residual?: ResidualFunction;
  /** How many values the function returns per point, listed point by point. The default is 1. */
  outputs?: number;
}

export function callbackModel(
  evaluate: ModelFunction,
  parameterNames: readonly string[],
  options: CallbackOptions = {},
): FitModel {
  const { name = evaluate.name || 'a function', jacobian, jacobianSign = 1, outputs = 1, residual } = options;
  const bad = parameterNames.find((text, j) => !isName(text) || parameterNames.indexOf(text) < j);
  if (bad !== undefined) throw new InputError(`"${bad}" is repeated, or cannot be the name of a parameter.`);
  const n = parameterNames.length;
  const model: Model = {
    parameterNames: [...parameterNames],
    bind(x) {
      const size = outputs * x[0].length;
      return {
        size,
        values(params, out) {
          const values = evaluate(params, ...x);
          if (values?.length !== size)
            throw new InputError(
              `The model must return a list of ${size} values, not ${values?.length ?? typeof values}.`,
            );
          out.set(values);
        },
        jacobian:
          jacobian &&
          ((params, out) => {
            const rows = jacobian(params, ...x);
            if (rows?.length !== size || rows.some((row) => row?.length !== n)) {
              throw new InputError(
                `The Jacobian must have ${size} rows, one per point, of ${n} derivatives each.`,
              );
            }
            for (let i = 0; i < size; i++)
              for (let j = 0; j < n; j++) out[j * size + i] = jacobianSign * rows[i][j];
          }),
      };
    },
  };
  const verify = (x: Columns, values: Float64Array): void => {
    const faults = checkJacobian(model, x, values);
    if (faults.length > 0) throw new InputError(faults.join(' '));
  };
  return new FitModel(
    {
      name,
      model,
      predictors: ['x'],
      residual,
      verify: jacobian && options.checkJacobian !== false ? verify : undefined,
    },
    parameterNames.map((parameter) => freeParameter(parameter)),
  );
}
