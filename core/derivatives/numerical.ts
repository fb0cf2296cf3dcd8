/** What the methods that take real steps share: a Jacobian column by column, and a Hessian from a Jacobian. */
import type { Program } from '../kernel/program.ts';
import { Axis, type Side } from './axis.ts';
import { Differences } from './differences.ts';
import type { ChosenJacobian, DerivativeMethod, JacobianProgram, Subject } from './method.ts';

/** Differentiates along an axis, given the distance over which the function changes. */
export type Rule = (scale: number, out: Float64Array) => void;

export function valueAxis({ values, evaluator, model, bounds }: Subject): Axis {
  return new Axis(values, evaluator.size, model.parameterNames.length, bounds);
}

export function jacobianByColumns(axis: Axis, fillColumn: (out: Float64Array) => void): JacobianProgram {
  return (params, out, values) => {
    axis.moveTo(params, values);
    for (let j = 0; j < params.length; j++) {
      axis.turnTo(j);
      fillColumn(out.subarray(j * axis.size, (j + 1) * axis.size));
    }
  };
}

/** Scales are read from the model's values: a Jacobian's columns have different units, and so no common size. */
export function hessianFrom(
  subject: Subject,
  jacobian: ChosenJacobian,
  ruleOn: (axis: Axis) => Rule,
): Program {
  const m = subject.evaluator.size;
  const n = subject.model.parameterNames.length;
  const values = valueAxis(subject);
  const gauge = new Differences(values, 0);
  const column = new Float64Array(m);
  const slopes = new Axis(jacobian.program, m * n, n, subject.bounds);
  const rule = ruleOn(slopes);
  return (params, out) => {
    values.moveTo(params);
    slopes.moveTo(params);
    for (let j = 0; j < n; j++) {
      values.turnTo(j);
      slopes.turnTo(j);
      const scale = gauge.adapt(column);
      // With no effect on the values, a parameter may still have one on the slopes: b in a·exp(b x) at a = 0.
      const isSilent = column.every((slope) => slope === 0);
      rule(isSilent ? Math.abs(params[j]) || 1 : scale, out.subarray(j * n * m, (j + 1) * n * m));
    }
    symmetrise(out, m, n);
  };
}

function symmetrise(H: Float64Array, m: number, n: number): void {
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < j; k++) {
      const [below, above] = [(j * n + k) * m, (k * n + j) * m];
      for (let i = 0; i < m; i++) H[below + i] = H[above + i] = (H[below + i] + H[above + i]) / 2;
    }
  }
}

export function differencesOn(side: Side): Pick<DerivativeMethod, 'precision' | 'jacobian' | 'hessian'> {
  return {
    precision: Number.EPSILON ** (side === 0 ? 2 / 3 : 1 / 2),
    jacobian(subject) {
      const axis = valueAxis(subject);
      const differences = new Differences(axis, side);
      return jacobianByColumns(axis, (out) => differences.adapt(out));
    },
    hessian: (subject, jacobian) =>
      hessianFrom(subject, jacobian, (axis) => {
        const differences = new Differences(axis, side);
        const share = differences.shareFor(jacobian.precision);
        return (scale, out) => differences.withStep(share * scale, out);
      }),
  };
}
