/**
 * L-BFGS-B. The first minimum of the quadratic model along the projected gradient, the Cauchy point, decides
 * which parameters stay at a bound; the model is minimised over the others; a line search goes towards the result.
 * Byrd, Lu, Nocedal and Zhu (1995), SIAM Journal on Scientific Computing 16(5), sections 4 and 5.2, with the
 * projection of Morales and Nocedal (2011), ACM Transactions on Mathematical Software 38(1).
 */
import { addScaled, dot } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { LimitedMemory } from './limited-memory.ts';
import { LineSearch } from './line-search.ts';
import { solveByConjugateGradients } from './linear-cg.ts';
import { type LocalMethod, solvedBy } from './local-search.ts';

/** The way downhill for each parameter that its bounds allow to move, else 0. */
function projectedDescent(land: Landscape, gradient: Float64Array): Float64Array {
  return gradient.map((slope, j) => (land.room(j, -slope) > 0 ? -slope : 0));
}

/** Fills `step` with the way to the Cauchy point, and returns the parameters that are at a bound there. */
function cauchyStep(land: Landscape, gradient: Float64Array, B: LimitedMemory, step: Float64Array): number[] {
  const path = projectedDescent(land, gradient);
  const breaks = gradient.map((slope, j) => (land.lower[j] === land.upper[j] ? 0 : land.room(j, -slope)));
  const order = Array.from(breaks.keys())
    .filter((j) => breaks[j] < Infinity)
    .sort((a, b) => breaks[a] - breaks[b]);
  const bent = land.vector();
  step.fill(0);
  for (let held = 0, time = 0; ; held++) {
    const span = held < order.length ? breaks[order[held]] - time : Infinity;
    if (span > 0) {
      B.multiply(path, bent);
      const toMinimum = Math.max(-(dot(gradient, path) + dot(step, bent)) / dot(path, bent), 0) || 0;
      addScaled(step, step, Math.min(toMinimum, span), path);
      if (toMinimum < span || held === order.length) return order.slice(0, held);
      time += span;
    }
    path[order[held]] = 0;
  }
}

/** The step from the Cauchy point to the model's minimum over the parameters that are not held. */
function subspaceStep(
  gradient: Float64Array,
  B: LimitedMemory,
  cauchy: Float64Array,
  held: number[],
): Float64Array {
  const step = gradient.map((slope) => -slope);
  if (held.length === 0) {
    B.solve(step);
    addScaled(step, step, -1, cauchy);
    return step;
  }
  const multiplyFree = (v: Float64Array, out: Float64Array): void => {
    B.multiply(v, out);
    for (const j of held) out[j] = 0;
  };
  const slopes = new Float64Array(step.length);
  B.multiply(cauchy, slopes);
  addScaled(slopes, slopes, 1, gradient);
  for (const j of held) slopes[j] = 0;
  solveByConjugateGradients(multiplyFree, slopes, 1e-10, step);
  return step;
}

function aim(land: Landscape, { gradient, direction }: LineSearch, B: LimitedMemory): void {
  const cauchy = land.vector();
  const further = subspaceStep(gradient, B, cauchy, cauchyStep(land, gradient, B, cauchy));
  const within = (j: number, step: number): number =>
    Math.min(Math.max(step, land.lower[j] - land.z[j]), land.upper[j] - land.z[j]);
  for (let j = 0; j < land.n; j++) direction[j] = within(j, cauchy[j] + further[j]);
  if (dot(direction, gradient) < 0) return;
  // Projection spoilt the direction, so go only as far as the first bound.
  const share = further.reduce(
    (least, step, j) => (step ? Math.min(least, (direction[j] - cauchy[j]) / step) : least),
    1,
  );
  for (let j = 0; j < land.n; j++) direction[j] = within(j, cauchy[j] + share * further[j]);
}

function* iterate(land: Landscape): Iterable<void> {
  const search = new LineSearch(land, 0.9);
  const B = new LimitedMemory(search.blindCurvature(projectedDescent(land, search.gradient)));
  for (;;) {
    aim(land, search, B);
    const longest = search.direction.reduce(
      (least, step, j) => Math.min(least, land.room(j, step)),
      Infinity,
    );
    if (!search.advance(1, longest)) return;
    B.remember(search.s, search.y);
    yield;
  }
}

export const L_BFGS_B: LocalMethod = {
  iterate,
  success: 'small-cost-change',
  usesJacobian: true,
  iterationsEach: 1500,
};

export const lBfgsB: Minimizer = {
  id: 'l-bfgs-b',
  label: 'L-BFGS-B',
  advice: 'For any smooth cost with bounds, or with very many parameters.',
  types: ['general', 'bfgs'],
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: true,
  ...solvedBy(L_BFGS_B),
};
