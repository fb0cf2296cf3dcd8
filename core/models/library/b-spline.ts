/** A B-spline as a formula: on each interval it is a polynomial whose coefficients are linear in the parameters. */
import { InputError } from '../../errors.ts';
import { MAX_FORMULA_LENGTH } from '../../expression/tokenize.ts';
import { shiftedX } from './formula-text.ts';

/** Coefficients in powers of x - knots[interval], lowest first. */
type Polynomial = number[];

export function requireIncreasing(points: readonly number[], what: string, fewest: number): void {
  if (points.length < fewest) throw new InputError(`${what} must hold at least ${fewest} numbers.`);
  if (points.some((point, k) => k > 0 && point <= points[k - 1]))
    throw new InputError(`${what} must increase.`);
}

/** The `order` basis functions that are not 0 on an interval, by the Cox-de Boor recurrence. */
function basisOn(knots: readonly number[], interval: number, order: number): Polynomial[] {
  const origin = knots[interval];
  let basis: Polynomial[] = [[1]];
  for (let degree = 1; degree < order; degree++) {
    const raised = Array.from({ length: degree + 1 }, () => new Array<number>(degree + 1).fill(0));
    basis.forEach((polynomial, r) => {
      const [from, to] = [knots[interval + r + 1 - degree], knots[interval + r + 1]];
      polynomial.forEach((coefficient, k) => {
        const share = coefficient / (to - from);
        raised[r][k] += share * (to - origin);
        raised[r][k + 1] -= share;
        raised[r + 1][k] += share * (origin - from);
        raised[r + 1][k + 1] += share;
      });
    });
    basis = raised;
  }
  return basis;
}

/** Σ c_j B_j(x), each end of `breaks` being a knot `order` times. The end pieces continue outward. */
export function splineFormula(
  breaks: readonly number[],
  order: number,
  coefficients: readonly string[],
): string {
  const ends = (point: number): number[] => new Array<number>(order - 1).fill(point);
  const knots = [...ends(breaks[0]), ...breaks, ...ends(breaks[breaks.length - 1])];
  const piece = (interval: number): string =>
    basisOn(knots, interval + order - 1, order)
      .map((polynomial, r) => {
        const horner = polynomial
          .map(String)
          .reduceRight((sum, c) => `${c}+${shiftedX(breaks[interval])}*(${sum})`);
        return `${coefficients[interval + r]}*(${horner})`;
      })
      .join('+');
  // Bisection keeps the nesting shallow.
  const between = (first: number, last: number): string => {
    const middle = (first + last) >> 1;
    if (middle === first) return piece(first);
    return `(x < ${breaks[middle]} ? ${between(first, middle)} : ${between(middle, last)})`;
  };
  const formula = between(0, breaks.length - 1);
  if (formula.length > 0.99 * MAX_FORMULA_LENGTH) {
    throw new InputError(
      `A spline of order ${order} on ${breaks.length} points is too large. Use fewer points.`,
    );
  }
  return formula;
}

/** How a spline is shown, since its pieces are too long to read. */
export function splineSummary(coefficients: readonly string[]): string {
  return `spline(x, ${coefficients.join(', ')})`;
}
