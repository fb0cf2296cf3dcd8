/** χ² over a grid of two held parameters, with the rest refitted at each point. */
import { InputError } from '../../errors.ts';
import { clip } from '../../problem/parameters.ts';
import type { FittedParameter, OnProgress } from '../result.ts';
import type { FitState } from '../summarise.ts';
import { requireCount } from './counts.ts';
import { probabilityOfPair } from './levels.ts';
import { freePosition } from './profile.ts';

type Range = readonly [low: number, high: number];

export interface MapOptions {
  /** Points along each axis. The default is 10. */
  resolution?: number | readonly [x: number, y: number];
  /** The default is 5 standard errors either way, within the bounds. */
  limits?: readonly [x: Range | undefined, y: Range | undefined];
  /**
   * Shears the grid along the pair's correlation, and narrows the default limits of y to match. A square grid
   * cannot resolve the thin region of a strongly correlated pair.
   */
  followValley?: boolean;
  onProgress?: OnProgress;
}

/** The grids are indexed `[y][x]`, and are NaN outside the bounds. */
export interface ConfidenceMap {
  xName: string;
  yName: string;
  x: number[];
  y: number[];
  /** Added to y in each column. All 0 without `followValley`. */
  shift: number[];
  chisqr: number[][];
  /** The confidence, in percent, of the region on whose edge the point lies. */
  percent: number[][];
}

const DEFAULT_REACH = 5;

/** @internal */
export function confidenceMap(
  state: FitState,
  xName: string,
  yName: string,
  options: MapOptions = {},
): ConfidenceMap {
  if (xName === yName) throw new InputError('A confidence map needs two different parameters.');
  const { resolution = 10, limits, onProgress } = options;
  const positions = [xName, yName].map((name) => freePosition(state, name));
  const [across, up] = positions.map((position) => state.result.parameters[position]);
  const counts = typeof resolution === 'number' ? [resolution, resolution] : resolution;
  const [j, k] = [xName, yName].map((name) => state.result.varied.indexOf(name));
  const { covariance, correlation } = state.result;
  const tilt = (options.followValley && covariance[j][k] / covariance[j][j]) || 0;
  // Across the valley, only the error that is left once x is known counts. Bounds are tested after the shear.
  const narrowed = {
    stderr: (up.stderr ?? 0) * Math.sqrt(Math.max(1e-16, 1 - correlation[j][k] ** 2)),
    min: -Infinity,
    max: Infinity,
  };
  const x = axisOf(across, counts[0], limits?.[0]);
  const y = axisOf(tilt ? { ...up, ...narrowed } : up, counts[1], limits?.[1]);
  const shift = x.map((at) => tilt * (at - across.value) || 0);
  const held = state.problem.holding(positions, state.problem.constraints.expand(state.solved.params));
  const best = held.start();
  const middle = x.filter((at) => at < across.value).length;

  const chisqr = y.map((level, done) => {
    const row = x.map(() => NaN);
    // Outward from the best value, each refit starting at its neighbour's answer.
    for (const step of [1, -1]) {
      let start = best;
      for (let i = step > 0 ? middle : middle - 1; i >= 0 && i < x.length; i += step) {
        const yValue = level + shift[i];
        if (clip(x[i], across) !== x[i] || clip(yValue, up) !== yValue) continue;
        held.constraints.values[positions[0]] = x[i];
        held.constraints.values[positions[1]] = yValue;
        const first = held.refit(start);
        const second = first.success || start === best ? first : held.refit(best);
        const refit = first.chisqr <= second.chisqr ? first : second;
        row[i] = refit.chisqr;
        start = refit.success ? refit.params : best;
      }
    }
    onProgress?.((done + 1) / y.length);
    return row;
  });
  const percent = chisqr.map((row) => row.map((value) => 100 * probabilityOfPair(value, state)));
  return { xName, yName, x, y, shift, chisqr, percent };
}

function axisOf(
  { name, value, stderr, noError, min, max }: FittedParameter,
  count: number,
  range?: Range,
): number[] {
  requireCount('The resolution', count, 2, 1000);
  if (!range && stderr === null)
    throw new InputError(`${name} has no error (${noError?.text}), so a map of it needs limits.`);
  const reach = DEFAULT_REACH * (stderr ?? 0);
  const [low, high] = range ?? [Math.max(min, value - reach), Math.min(max, value + reach)];
  if (!(low < high && Number.isFinite(high - low)))
    throw new InputError(`The limits of ${name} must be finite and rising.`);
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? high : low + ((high - low) * i) / (count - 1),
  );
}
