/**
 * Richardson extrapolation of difference quotients to a step of 0, keeping the entry of the table whose error
 * is least. Ridders (1982), "Accurate computation of F′(x) and F′(x) F″(x)", Advances in Engineering Software 4(2).
 */
import type { Axis, Side } from './axis.ts';
import { Differences, largestFinite } from './differences.ts';
import type { DerivativeMethod } from './method.ts';
import { hessianFrom, jacobianByColumns, type Rule, valueAxis } from './numerical.ts';

const FIRST_SHARE = 0.02;
const MOST_HALVINGS = 20;
const DEEPEST = 5;

function distance(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]) || 0);
  return largest;
}

/** Fills `out` and returns true if any steps on this side gave an estimate. */
function extrapolate(
  axis: Axis,
  side: Side,
  firstStep: number,
  precision: number,
  out: Float64Array,
): boolean {
  const growth = side === 0 ? 4 : 2;
  let above: Float64Array[] = [];
  let leastError = Infinity;
  for (let level = 0, h = firstStep; level < MOST_HALVINGS && h > 0; level++, h /= 2) {
    const row = [new Float64Array(axis.size)];
    if (!axis.quotient(side, h, row[0])) {
      above = [];
      continue;
    }
    for (let k = 0; k < Math.min(above.length, DEEPEST); k++) {
      const coarse = above[k];
      const refined = row[k].map((fine, i) => fine + (fine - coarse[i]) / (growth ** (k + 1) - 1));
      row.push(refined);
      // Relative, because steps that leap over a narrow peak agree closely on a slope of nearly 0.
      const size = largestFinite(refined);
      const error = size > 0 ? distance(refined, coarse) / size : 1;
      if (error >= leastError) continue;
      leastError = error;
      out.set(refined);
    }
    const rounding = (precision * largestFinite(axis.base)) / (h * largestFinite(row[0]));
    if (leastError < Math.min(10 * rounding, 1e-3) || leastError === 0) break;
    above = row;
  }
  return leastError < Infinity;
}

function ruleOn(axis: Axis, precision: number): Rule {
  return (scale, out) => {
    const h = FIRST_SHARE * scale;
    const roomier = axis.room(1) >= axis.room(-1) ? 1 : -1;
    const sides: Side[] = axis.room(0) >= h / 100 ? [0, 1, -1] : [roomier];
    if (sides.some((side) => extrapolate(axis, side, Math.min(h, axis.room(side)), precision, out))) return;
    out.fill(axis.room(roomier) === 0 ? 0 : NaN);
  };
}

export const richardson: DerivativeMethod = {
  id: 'richardson',
  label: 'Richardson extrapolation',
  advice: 'A dozen or more evaluations per parameter, for about 12 digits from values alone.',
  // That library extrapolates its central differences.
  aliases: ['numdifftools', 'numdifftools central'],
  precision: 1e-13,
  jacobian(subject) {
    const axis = valueAxis(subject);
    const gauge = new Differences(axis, 0);
    const rule = ruleOn(axis, Number.EPSILON);
    return jacobianByColumns(axis, (out) => {
      const scale = gauge.adapt(out);
      if (largestFinite(out) > 0) rule(scale, out);
    });
  },
  hessian: (subject, jacobian) => hessianFrom(subject, jacobian, (axis) => ruleOn(axis, jacobian.precision)),
};
