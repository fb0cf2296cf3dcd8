/** Errors from refits of data that are drawn anew about the observed values. */
import { InputError } from '../../errors.ts';
import { deriveSeed, Random } from '../../random.ts';
import { type Numbers, perPoint } from '../data.ts';
import { FitProblem } from '../fit-problem.ts';
import type { OnProgress } from '../result.ts';
import type { FitState } from '../summarise.ts';
import { requireCount } from './counts.ts';

export interface MonteCarloOptions {
  /** The default is 100. */
  samples?: number;
  /** The spread of the draws, for all fitted points or for each. By default the data's errors, or else the scatter. */
  errors?: Numbers | number;
  /** The default is `poisson` for the costs of counts, else `gauss`. */
  distribution?: 'gauss' | 'poisson';
  seed?: number;
  onProgress?: OnProgress;
}

export interface MonteCarlo {
  /** Every parameter, derived ones included. */
  names: string[];
  /** Standard deviations. Null for a parameter that did not move, or that the data do not determine. */
  errors: (number | null)[];
  /** For each name, its value in each refit that converged. */
  samples: Float64Array[];
  failed: number;
}

/** @internal */
export function monteCarlo(state: FitState, options: MonteCarloOptions = {}): MonteCarlo {
  const { problem, solved, result } = state;
  const { samples: count = 100, seed = 0, onProgress } = options;
  requireCount('The number of samples', count, 2, 1e7);
  if (!Number.isFinite(solved.chisqr)) throw new InputError('The fit failed, so there is nothing to refit.');
  const draw = drawerOf(state, options);
  const { setting, constraints } = problem;
  const found: Float64Array[] = [];
  for (let sample = 0; sample < count; sample++) {
    const random = new Random(deriveSeed(seed, `sample ${sample}`));
    const y = setting.points.y.map((value, i) => draw(value, i, random));
    const drawn = new FitProblem({ ...setting, points: { ...setting.points, y } }, constraints.parameters);
    const refit = drawn.refit(solved.params);
    if (refit.success) found.push(drawn.constraints.expand(refit.params));
    onProgress?.((sample + 1) / count);
  }
  const samples = result.parameters.map((_, j) => Float64Array.from(found, (values) => values[j]));
  const errors = result.parameters.map(({ noError }, j) => {
    // A refit leaves such a parameter about where it was, which says nothing of its error.
    const isUndetermined = ['redundant', 'no-effect', 'undetermined'].includes(noError?.reason ?? '');
    return isUndetermined ? null : spreadOf(samples[j]);
  });
  return { names: result.parameters.map(({ name }) => name), errors, samples, failed: count - found.length };
}

/** @internal The standard deviation, with the number of values as divisor. Null rather than 0. */
export function spreadOf(values: Float64Array): number | null {
  const mean = values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
  const spread = Math.sqrt(
    values.reduce((sum, value) => sum + (value - values[0] - mean) ** 2, 0) / values.length,
  );
  return spread > 0 ? spread : null;
}

function drawerOf(
  { problem, result }: FitState,
  { errors, distribution }: MonteCarloOptions,
): (y: number, i: number, random: Random) => number {
  const { points, ofCounts } = problem.setting;
  const chosen = distribution ?? (ofCounts && errors === undefined ? 'poisson' : 'gauss');
  if (chosen === 'poisson') {
    if (points.y.some((y) => y < 0)) throw new InputError('Poisson draws need y ≥ 0.');
    return (y, _i, random) => poissonDraw(y, random);
  }
  if (chosen !== 'gauss') throw new InputError(`Unknown distribution "${chosen}". Choose gauss or poisson.`);
  const scatter = Math.sqrt(result.redchi);
  const fromWeights = points.sigma?.map((sigma) => sigma * (result.absoluteSigma ? 1 : scatter));
  const spreads = perPoint('errors', errors ?? points.e ?? fromWeights ?? scatter, points.y.length);
  if (!spreads.every((spread) => spread >= 0 && spread < Infinity))
    throw new InputError('Monte Carlo errors must be finite and not negative.');
  return (y, i, random) => Math.max(ofCounts ? 0 : -Infinity, y + spreads[i] * random.normal());
}

/** Above this mean the skewness is under 0.05, and a rounded normal draw serves. */
const LARGEST_EXACT_MEAN = 500;

/** By inversion of the distribution function. */
function poissonDraw(mean: number, random: Random): number {
  if (mean > LARGEST_EXACT_MEAN) return Math.round(mean + Math.sqrt(mean) * random.normal());
  let left = random.uniform();
  let count = 0;
  for (let chance = Math.exp(-mean); (left -= chance) > 0 && chance > 0; chance *= mean / count) count++;
  return count;
}
