/**
 * Powell's conjugate directions: minimise along each of n directions in turn, then let the whole move replace
 * the direction that helped most, unless that would leave them nearly dependent.
 * Powell (1964), The Computer Journal 7(2), section 4. Each line ends at the bounds.
 */
import { addScaled, norm, scaleInto } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { lineMinimum } from './line-minimum.ts';
import { solvedBy } from './local-search.ts';

interface Line {
  /** Of length 1. */
  direction: Float64Array;
  /** The length of the last move along it. */
  stride: number;
}

const FIRST_STRIDE = 0.1;
const SMALLEST_DROP = 1e-15;

/** Moves to the minimum along a line, and returns the drop in cost. */
function minimiseAlong(land: Landscape, line: Line, trial: Float64Array): number {
  const { direction, stride } = line;
  const reach = (side: number): number =>
    side * direction.reduce((least, part, j) => Math.min(least, land.room(j, side * part)), Infinity);
  const costAt = (step: number): number => land.costAt(land.place(step, direction, trial));
  const { at, cost } = lineMinimum(costAt, land.cost, stride, reach(-1), reach(1));
  const drop = land.cost - cost;
  line.stride = Math.max(Math.abs(at), stride / 10, 1e-12);
  land.moveTo(land.place(at, direction, trial), cost);
  return drop;
}

function* iterate(land: Landscape): Iterable<void> {
  const lines = Array.from(land.z, (_, j): Line => ({
    direction: land.vector().fill(1, j, j + 1),
    stride: FIRST_STRIDE,
  }));
  const trial = land.vector();
  for (;;) {
    const [move, before] = [land.z.slice(), land.cost];
    const drops = lines.map((line) => minimiseAlong(land, line, trial));
    const total = before - land.cost;
    if (!(total > SMALLEST_DROP * Math.abs(before))) return;

    addScaled(move, land.z, -1, move);
    const beyond = land.costAt(land.place(1, move, trial));
    const greatest = Math.max(...drops);
    const bend = before - 2 * land.cost + beyond;
    if (beyond < before && 2 * bend * (total - greatest) ** 2 < greatest * (before - beyond) ** 2) {
      const line = { direction: move, stride: norm(move) };
      scaleInto(move, 1 / line.stride, move);
      minimiseAlong(land, line, trial);
      lines.splice(drops.indexOf(greatest), 1);
      lines.push(line);
    }
    yield;
  }
}

export const powell: Minimizer = {
  id: 'powell',
  label: 'Powell',
  advice: 'For a smooth model with no derivatives, under any cost.',
  types: ['general', 'deriv_free'],
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: false,
  ...solvedBy({ iterate, success: 'small-cost-change', usesJacobian: false, iterationsEach: 500 }),
};
