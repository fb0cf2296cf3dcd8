/**
 * Many models give the same curve when components swap places, signs flip or an angle turns full circle.
 * Of such twins, the user wants the one that is laid out as their start is. No symmetry is known beforehand:
 * each change that would bring the fit nearer to the start is tried, and kept if the residuals stay the same.
 */
import type { Search } from '../least-squares/search.ts';

const LARGEST_COMPONENT = 6;
const MOST_FLIPS = 3;

/** Moves the search, which must be linearised, to the twin nearest to the start, within `mostTrials` evaluations. */
export function moveToNearestTwin(search: Search, start: Float64Array, mostTrials: number): void {
  const isLinear = [...start.keys()].map((j) => search.objective.linearParameters.includes(j));
  let trials = 0;
  for (;;) {
    const { x, model } = search;
    const candidates = [
      flips(x, start, isLinear),
      turns(x, start, isLinear),
      swaps(x, start, isLinear, model.lengths),
    ];
    let twin: Float64Array | undefined;
    for (const kind of candidates) {
      for (const candidate of kind) {
        if (candidate.some((value, j) => value !== search.clamp(j, value))) continue;
        if (++trials > mostTrials) return;
        if (!isTwin(search, candidate)) continue;
        twin = candidate;
        break;
      }
      if (twin) break;
    }
    if (!twin) return;
    search.accept();
    if (!search.linearise()) return;
  }
}

function isTwin(search: Search, candidate: Float64Array): boolean {
  search.trial.set(candidate);
  const cost = search.evaluateTrial();
  if (!(Math.abs(cost - search.cost) <= 1e-11 * search.cost + 10 * search.costNoise)) return false;
  const rounding = 1e-9 * Math.sqrt(cost) + 100 * Number.EPSILON * search.modelSize;
  return search.r.every((residual, i) => Math.abs(residual - search.trialResiduals[i]) <= rounding);
}

/** Changes of up to three signs that agree better with the start. The signs of amplitudes count for less. */
function* flips(x: Float64Array, start: Float64Array, isLinear: boolean[]): Generator<Float64Array> {
  const gains = x.map((value, j) => -Math.sign(value * start[j]) * (isLinear[j] ? 1 : 3));
  const order = [...x.keys()].filter((j) => x[j] !== 0).sort((a, b) => gains[b] - gains[a]);
  function* extend(point: Float64Array, gain: number, from: number, more: number): Generator<Float64Array> {
    if (more === 0) return yield point;
    // The gains fall along `order`, so once the sum is spent no later choice can restore it.
    for (let k = from; k < order.length && gain + gains[order[k]] > 0; k++) {
      const j = order[k];
      yield* extend(point.with(j, -x[j]), gain + gains[j], k + 1, more - 1);
    }
  }
  for (let count = 1; count <= MOST_FLIPS; count++) yield* extend(x, 0, 0, count);
}

/** Whole turns of an angle towards the start, and half turns and reflections that put another sign right. */
function* turns(x: Float64Array, start: Float64Array, isLinear: boolean[]): Generator<Float64Array> {
  const turned = (j: number, angle: number): number =>
    angle - 2 * Math.PI * Math.round((angle - start[j]) / (2 * Math.PI));
  for (const j of x.keys()) {
    if (isLinear[j] || !(Math.abs(x[j]) < 1e6)) continue;
    if (turned(j, x[j]) !== x[j]) yield x.with(j, turned(j, x[j]));
    for (const k of x.keys()) {
      if (k === j || !(x[k] * start[k] < 0)) continue;
      yield x.with(j, turned(j, x[j] + Math.PI)).with(k, -x[k]);
      for (const mirrored of [-x[j], Math.PI - x[j]]) yield x.with(j, turned(j, mirrored)).with(k, -x[k]);
    }
  }
}

/**
 * Swaps of two evenly spaced runs of parameters, as in (a1, k1, a2, k2) or (a1, a2, k1, k2), that put the values
 * in the order that they have in the start. Each pair votes by its effect on the curve, amplitudes last.
 */
function* swaps(
  x: Float64Array,
  start: Float64Array,
  isLinear: boolean[],
  lengths: Float64Array,
): Generator<Float64Array> {
  const n = x.length;
  for (let gap = 1; gap < n; gap++) {
    // Runs either lie side by side, or interleave.
    for (let stride = 1; stride < n; stride = Math.max(stride, gap) + 1) {
      for (let first = 0; first + gap < n; first++) {
        const point = x.slice();
        let [shapeVote, amplitudeVote] = [0, 0];
        const most = stride === 1 ? Math.min(gap, LARGEST_COMPONENT) : LARGEST_COMPONENT;
        for (let size = 1, j = first; size <= most && j + gap < n; size++, j += stride) {
          const k = j + gap;
          if (isLinear[j] !== isLinear[k]) break;
          [point[j], point[k]] = [x[k], x[j]];
          const vote = lengths[j] * (x[k] - x[j]) * lengths[k] * (start[j] - start[k]);
          if (isLinear[j]) amplitudeVote += vote;
          else shapeVote += vote;
          if (size > 1 && (shapeVote || amplitudeVote) > 0) yield point.slice();
        }
      }
    }
  }
}
