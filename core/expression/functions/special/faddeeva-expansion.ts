/** The rules of faddeeva.ts without branches, for the kernel. Both parts share every step but the last. */
import type { Graph, NodeId } from '../../graph.ts';
import { lower } from '../../lower.ts';
import { HUGE, MIDPOINT, STEP, TRAPEZOIDAL } from './faddeeva.ts';

const terms = Array.from(MIDPOINT.squares.keys());
const chosen = (column: 'squares' | 'weights', k: number): string =>
  `(nearMidpoint ? ${TRAPEZOIDAL[column][k]} : ${MIDPOINT[column][k]})`;
const sum = (sign: string): string => terms.map((k) => `term${k}*(modulus ${sign} square${k})`).join(' + ');

/** w(a + ib), from its value at x + iy in the first quadrant. */
const STEPS = Object.entries({
  x: 'abs(a)',
  y: 'abs(b)',
  place: `x/${STEP} - floor(x/${STEP})`,
  nearMidpoint: '(y < x)*(abs(place - 0.5) <= 0.25)',
  squareRe: '(x - y)*(x + y)',
  squareIm: '2*x*y',
  modulus: 'x^2 + y^2',
  ...Object.fromEntries(
    terms.flatMap((k) => [
      [`square${k}`, chosen('squares', k)],
      [`term${k}`, `${chosen('weights', k)}/((squareRe - square${k})^2 + squareIm^2)`],
    ]),
  ),
  // Held above the point of underflow, where it no longer counts, to keep the kernel on its fast path.
  bell: 'squareRe > 700 ? 0 : 2*exp(-min(squareRe, 700))',
  bellRe: 'bell == 0 ? 0 : bell*cos(squareIm)',
  bellIm: 'bell == 0 ? 0 : -bell*sin(squareIm)',
  growth: `(nearMidpoint ? -1 : 1)*exp(${(2 * Math.PI) / STEP}*min(y, ${Math.PI / STEP}))`,
  belowRe: `1 + growth*cos(${2 * Math.PI}*place)`,
  belowIm: `-growth*sin(${2 * Math.PI}*place)`,
  residue: '1/(belowRe^2 + belowIm^2)',
  hasResidue: `y < ${Math.PI / STEP}`,
  largest: 'max(x, y)',
  // i/(√π z), arranged so that nothing overflows.
  inverse: '1/largest',
  far: 'inverse/(sqrt(pi)*((min(x, y)*inverse)^2 + 1))',
  nearRe: `${(2 * STEP) / Math.PI}*y*(${sum('+')}) + (hasResidue ? residue*(bellRe*belowRe + bellIm*belowIm) : 0)`,
  nearIm: `${(2 * STEP) / Math.PI}*x*(${sum('-')}) + (hasResidue ? residue*(bellIm*belowRe - bellRe*belowIm) : 0)`,
  re: `largest == 1/0 ? 0 : largest > ${HUGE} ? far*(y*inverse) : nearRe`,
  im: `largest == 1/0 ? 0 : largest > ${HUGE} ? far*(x*inverse) : nearIm`,
});

const PARTS = { rew: 'b < 0 ? bellRe - re : re', imw: '(a < 0 ? -1 : 1)*(b < 0 ? im - bellIm : im)' };

export function expandFaddeeva(g: Graph, part: keyof typeof PARTS, a: NodeId, b: NodeId): NodeId {
  const scope = new Map(Object.entries({ a, b }));
  for (const [name, formula] of STEPS) scope.set(name, lower(g, formula, scope));
  return lower(g, PARTS[part], scope);
}
