/**
 * A minimum of a function of one variable from its values alone: bracketing, then parabolas guarded by golden
 * sections. Brent (1973), Algorithms for Minimization without Derivatives, chapter 5.
 */

export interface Sample {
  at: number;
  cost: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const GROWTH = 2.5;
const MOST_TRIALS = 60;
/** The minimum is located to this share of its distance from 0. */
const TOLERANCE = 1e-4;

/** Searches [lowest, highest] from 0, where the cost is known, with a first step of the given length. */
export function lineMinimum(
  f: (at: number) => number,
  cost: number,
  firstStep: number,
  lowest: number,
  highest: number,
): Sample {
  const sample = (wanted: number, known: Sample): Sample => {
    const at = Math.min(Math.max(wanted, lowest), highest);
    return at === known.at ? known : { at, cost: f(at) };
  };
  let best = { at: 0, cost };
  let behind = sample(firstStep, best);
  if (behind.cost < best.cost) [best, behind] = [behind, best];
  let ahead = sample(best.at === 0 ? -firstStep : GROWTH * best.at, best);
  for (let trial = 0; trial < MOST_TRIALS && ahead.cost < best.cost; trial++) {
    [behind, best] = [best, ahead];
    ahead = sample(GROWTH * best.at, best);
  }
  return narrow(f, best, behind, ahead);
}

/** `second` and `third` lie on either side of `best`, and are no lower. */
function narrow(f: (at: number) => number, best: Sample, second: Sample, third: Sample): Sample {
  let [left, right] = second.at < third.at ? [second, third] : [third, second];
  if (third.cost < second.cost) [second, third] = [third, second];
  let lastStep = right.at - left.at;
  let stepBefore = lastStep;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const least = TOLERANCE * Math.abs(best.at) + 1e-17;
    const wider = (right.at - best.at > best.at - left.at ? right.at : left.at) - best.at;
    const isFlat = Math.max(left.cost, right.cost) - best.cost <= 4 * Number.EPSILON * Math.abs(best.cost);
    if (isFlat || Math.abs(wider) <= 2 * least) break;

    let step = toVertex(best, second, third);
    const isTrusted =
      Math.abs(step) < Math.abs(stepBefore) / 2 && left.at < best.at + step && best.at + step < right.at;
    stepBefore = isTrusted ? lastStep : wider;
    if (!isTrusted) step = GOLDEN * wider;
    if (Math.abs(step) < least) step = Math.sign(wider) * least;
    lastStep = step;

    const next = { at: best.at + step, cost: f(best.at + step) };
    const isLower = next.cost < best.cost;
    if (step > 0 === isLower) left = isLower ? best : next;
    else right = isLower ? best : next;
    if (isLower) [best, second, third] = [next, best, second];
    else if (next.cost <= second.cost || second === best) [second, third] = [next, second];
    else if (next.cost <= third.cost) third = next;
  }
  return best;
}

/** The step from a to the vertex of the parabola through a, b and c. */
function toVertex(a: Sample, b: Sample, c: Sample): number {
  const [toB, toC] = [b.at - a.at, c.at - a.at];
  const [p, q] = [toB * (c.cost - a.cost), toC * (b.cost - a.cost)];
  return (toB * p - toC * q) / (2 * (p - q));
}
