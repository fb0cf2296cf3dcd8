/**
 * The stretch move: a walker steps along the line through itself and another, so the ensemble works equally well
 * under any linear change of the parameters. Goodman and Weare (2010), "Ensemble samplers with affine
 * invariance", Communications in Applied Mathematics and Computational Science 5(1).
 */
import type { Random } from '../../random.ts';

export interface Walker {
  readonly params: Float64Array;
  logDensity: number;
}

/** The greatest factor by which one move changes the distance between two walkers. */
const STRETCH = 2;

/**
 * Offers each walker one move, and returns how many took it. `dimensions` counts the parameters that differ
 * between walkers.
 */
export function stretchAll(
  walkers: readonly Walker[],
  logDensityAt: (params: Float64Array) => number,
  dimensions: number,
  random: Random,
): number {
  const trial = walkers[0].params.slice();
  let accepted = 0;
  walkers.forEach((walker, k) => {
    const other = walkers[(k + 1 + random.integer(walkers.length - 1)) % walkers.length].params;
    const z = (1 + (STRETCH - 1) * random.uniform()) ** 2 / STRETCH;
    for (let j = 0; j < trial.length; j++) trial[j] = other[j] + z * (walker.params[j] - other[j]);
    const logDensity = logDensityAt(trial);
    if (!(Math.log(random.uniform()) < (dimensions - 1) * Math.log(z) + logDensity - walker.logDensity))
      return;
    walker.params.set(trial);
    walker.logDensity = logDensity;
    accepted++;
  });
  return accepted;
}
