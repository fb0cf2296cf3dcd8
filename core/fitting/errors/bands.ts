/** Confidence and prediction bands, by carrying the covariance through the model's gradient. */
import { Tally } from '../../cost/tally.ts';
import { withDerivatives } from '../../derivatives/index.ts';
import type { Columns } from '../../kernel/program.ts';
import { type Numbers, perPoint } from '../data.ts';
import type { FitState } from '../summarise.ts';
import { levelOf, reachOf } from './levels.ts';

export interface BandOptions {
  /** From 1 up, standard deviations; below 1, a probability. The default is 1. */
  level?: number;
  /** The errors that new points at x would have. By default those of a weighted fit are interpolated. */
  errors?: Numbers | number;
}

/** Half-widths about the curve. They are NaN where the fit has no errors. */
export interface Bands {
  curve: Float64Array;
  /** Where the true curve lies. */
  confidence: Float64Array;
  /** Where a new measurement would fall. */
  prediction: Float64Array;
}

/** @internal */
export function bands(state: FitState, x: Columns, { level = 1, errors }: BandOptions = {}): Bands {
  const { problem, solved, uncertainty } = state;
  const asked = levelOf(level);
  const evaluator = withDerivatives(problem.model, x, { bounds: problem.bounds }, new Tally());
  const m = evaluator.size;
  const curve = new Float64Array(m);
  evaluator.values(solved.params, curve);
  if (uncertainty.obstacle)
    return { curve, confidence: curve.map(() => NaN), prediction: curve.map(() => NaN) };
  const J = new Float64Array(m * solved.params.length);
  if (J.length > 0) evaluator.jacobian(solved.params, J, curve);
  const gradient = new Float64Array(solved.params.length);
  const reach = reachOf(asked, state);
  const confidence = curve.map((_, i) => {
    for (let k = 0; k < gradient.length; k++) gradient[k] = J[k * m + i];
    return reach * uncertainty.errorOf(gradient);
  });
  const noise = errors === undefined ? noiseAt(state, x, curve) : perPoint('errors', errors, m);
  const scale = reach * Math.sqrt(uncertainty.variance);
  return { curve, confidence, prediction: confidence.map((width, i) => Math.hypot(width, scale * noise[i])) };
}

/** A new point's standard deviation, before scaling. NaN where nothing can be said. */
function noiseAt({ problem }: FitState, x: Columns, curve: Float64Array): Float64Array {
  const { points, ofCounts, cost, residual } = problem.setting;
  const { sigma } = points;
  if (ofCounts) return curve.map(Math.sqrt);
  if (residual) return curve.map(() => NaN);
  if (!sigma || !cost.usesErrors) return curve.map(() => 1);
  if (x === points.x) return sigma;
  if (x.length > 1 || curve.length !== x[0].length) return curve.map(() => NaN);
  const known = points.x[0];
  const order = Uint32Array.from(known.keys()).sort((i, j) => known[i] - known[j]);
  return x[0].map((at) => {
    let [low, high] = [0, order.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (known[order[middle]] <= at) low = middle;
      else high = middle;
    }
    const [left, right] = [order[low], order[high]];
    const share = Math.min(1, Math.max(0, (at - known[left]) / (known[right] - known[left]) || 0));
    return sigma[left] + share * (sigma[right] - sigma[left]);
  });
}
