/** The distance over which each parameter matters, so that no method depends on the units of the parameters. */
import type { Box, Point } from './box.ts';

/** A trial moves a parameter by this share of its scale. */
const TRIAL_SHARE = 0.1;
/** A trial should change the cost by a share between these. */
const LEAST_CHANGE = 1e-6;
const GREATEST_CHANGE = 100;
const FACTOR = 30;
const MOST_TRIALS = 14;

/** A parameter's own size, unless it is 0 or so small that it has no effect: then trials of the cost decide. */
export function scalesAt(box: Box, { params, cost }: Point): Float64Array {
  const trial = params.slice();
  const changeFor = (j: number, scale: number): number => {
    const changes = [1, -1].map((side) => {
      trial[j] = box.clamp(j, params[j] + side * TRIAL_SHARE * scale);
      return trial[j] === params[j] ? 0 : Math.abs(box.cost(trial) / cost - 1);
    });
    trial[j] = params[j];
    return Math.max(...changes.filter(Number.isFinite), 0) || Math.max(...changes);
  };

  return params.map((value, j) => {
    const width = box.upper[j] - box.lower[j];
    const isZero = Math.abs(value) < 1e-290;
    const own = Math.min(isZero ? 1 : Math.abs(value), width || 1);
    let [scale, change] = [own, changeFor(j, own)];
    for (let k = 0; k < MOST_TRIALS && isZero && change > GREATEST_CHANGE; k++) {
      change = changeFor(j, (scale /= FACTOR));
    }
    for (let k = 0; k < MOST_TRIALS && change < LEAST_CHANGE && scale < width; k++) {
      change = changeFor(j, (scale *= FACTOR));
      // A leap from no change to a great one is the cliff at the edge of a plateau, not the parameter's scale.
      if (change > 0.01) return own;
    }
    return change >= LEAST_CHANGE ? Math.min(scale, width) : own;
  });
}
