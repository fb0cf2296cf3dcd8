/**
 * The downhill simplex: the worst of n + 1 points is reflected through the centre of the others.
 * Nelder and Mead (1965), The Computer Journal 7(4), as stated by Lagarias et al. (1998), with the coefficients
 * for many parameters of Gao and Han (2012), Computational Optimization and Applications 51(1).
 * Points are cut off at the bounds.
 */
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { type LocalMethod, solvedBy } from './local-search.ts';

interface Vertex {
  z: Float64Array;
  cost: number;
}

const FIRST_EDGE = 0.1;
/** The simplex has collapsed when its costs, or its points, agree to these shares. */
const COST_SPREAD = 1e-14;
const POINT_SPREAD = 1e-14;

function firstSimplex(land: Landscape): Vertex[] {
  const simplex = [{ z: land.z.slice(), cost: land.cost }];
  for (let j = 0; j < land.n; j++) {
    if (land.lower[j] === land.upper[j]) continue;
    const z = land.z.slice();
    const outward = z[j] < 0 ? -FIRST_EDGE : FIRST_EDGE;
    z[j] = land.clamp(j, z[j] + (land.room(j, outward) >= 1 ? outward : -outward));
    simplex.push({ z, cost: land.costAt(z) });
  }
  return simplex;
}

function hasCollapsed(best: Vertex, worst: Vertex): boolean {
  return (
    worst.cost - best.cost <= COST_SPREAD * Math.abs(best.cost) ||
    best.z.every((value, j) => Math.abs(worst.z[j] - value) <= POINT_SPREAD * Math.max(Math.abs(value), 0.01))
  );
}

function* iterate(land: Landscape): Iterable<void> {
  const byCost = (a: Vertex, b: Vertex): number => a.cost - b.cost || 0;
  const simplex = firstSimplex(land).sort(byCost);
  const last = simplex.length - 1;
  const size = Math.max(last, 2);
  const [expansion, contraction, shrinkage] = [1 + 2 / size, 0.75 - 0.5 / size, 1 - 1 / size];
  const centre = land.vector();
  const [reflected, other] = [0, 1].map(() => ({ z: land.vector(), cost: NaN }));
  /** Puts a vertex at from + share·(to - from). */
  const place = (vertex: Vertex, from: Float64Array, share: number, to: Float64Array): number => {
    for (let j = 0; j < land.n; j++) vertex.z[j] = land.clamp(j, from[j] + share * (to[j] - from[j]));
    return (vertex.cost = land.costAt(vertex.z));
  };

  const replacementFor = (worst: Vertex): Vertex | undefined => {
    const cost = place(reflected, centre, -1, worst.z);
    if (cost < simplex[0].cost) return place(other, centre, -expansion, worst.z) < cost ? other : reflected;
    if (cost < simplex[last - 1].cost) return reflected;
    if (cost < worst.cost) return place(other, centre, -contraction, worst.z) <= cost ? other : undefined;
    return place(other, centre, contraction, worst.z) < worst.cost ? other : undefined;
  };

  while (!hasCollapsed(simplex[0], simplex[last])) {
    centre.fill(0);
    for (let k = 0; k < last; k++) for (let j = 0; j < land.n; j++) centre[j] += simplex[k].z[j] / last;
    const worst = simplex[last];
    const better = replacementFor(worst);
    if (better) {
      worst.z.set(better.z);
      worst.cost = better.cost;
      let rank = last;
      for (; rank > 0 && simplex[rank - 1].cost > worst.cost; rank--) simplex[rank] = simplex[rank - 1];
      simplex[rank] = worst;
    } else {
      for (let k = 1; k <= last; k++) place(simplex[k], simplex[0].z, shrinkage, simplex[k].z);
      simplex.sort(byCost);
    }
    land.moveTo(simplex[0].z, simplex[0].cost);
    yield;
  }
}

export const NELDER_MEAD: LocalMethod = {
  iterate,
  success: 'small-spread',
  usesJacobian: false,
  iterationsEach: 5000,
};

export const nelderMead: Minimizer = {
  id: 'nelder-mead',
  label: 'Nelder-Mead simplex',
  advice: 'For a few parameters of a model that has kinks, noise or no derivatives.',
  types: ['general', 'deriv_free', 'simplex'],
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: true,
  ...solvedBy(NELDER_MEAD),
};
