/**
 * The n points y_k that, with the search's point x, define the linear interpolant of the residuals.
 * With W the matrix of rows (y_k - x)/s, where s is each parameter's unit, column k of W⁻¹ is the gradient of
 * the Lagrange polynomial that is 1 at y_k and 0 at the other points.
 */
import { PivotedQr } from '../../linalg/qr.ts';
import { dot, norm } from '../../linalg/vector.ts';
import type { Search } from './search.ts';

export class InterpolationSet {
  readonly #search: Search;
  readonly #units: Float64Array;
  readonly #points: Float64Array[];
  readonly #residuals: Float64Array[];
  readonly #lagrange: Float64Array[];
  readonly #qr: PivotedQr;
  readonly #work: Float64Array;

  constructor(search: Search, units: Float64Array) {
    const { n, r } = search;
    const vectors = (length: number): Float64Array[] =>
      Array.from({ length: n }, () => new Float64Array(length));
    this.#search = search;
    this.#units = units;
    this.#points = vectors(n);
    this.#residuals = vectors(r.length);
    this.#lagrange = vectors(n);
    this.#qr = new PivotedQr(n, n);
    this.#work = new Float64Array(n);
  }

  /** Starts afresh with one point along each axis, nearer than `radius` only if the bounds or the domain demand it. */
  surround(radius: number): void {
    const search = this.#search;
    const { x, step, lower, upper } = search;
    for (let j = 0; j < search.n; j++) {
      step.fill(0)[j] = radius * this.#units[j] * (upper[j] - x[j] >= x[j] - lower[j] ? 1 : -1);
      const isFound = [1, -1, 1e-2, -1e-2, 1e-4, -1e-4].some(
        (share) => search.placeTrial(share) && search.evaluateTrial() < Infinity,
      );
      if (!isFound) {
        // The parameter cannot move, so it is given no effect.
        search.trial.set(x);
        search.trial[j] += step[j];
        search.trialResiduals.set(search.r);
      }
      this.replace(j);
    }
  }

  /** Puts the search's trial point in place of point k. */
  replace(k: number): void {
    this.#points[k].set(this.#search.trial);
    this.#residuals[k].set(this.#search.trialResiduals);
  }

  /** Fills the interpolant's slopes. They are NaN if the points have fallen into a plane. */
  slopes(out: Float64Array): void {
    const { n, r } = this.#search;
    const m = r.length;
    const qr = this.#qr;
    for (let k = 0; k < n; k++)
      this.#offsetOf(this.#points[k]).forEach((value, j) => (qr.matrix[j * n + k] = value));
    qr.factor();
    out.fill(0);
    for (let k = 0; k < n; k++) {
      this.#work.fill(0)[k] = 1;
      qr.solve(this.#work, n, this.#lagrange[k]);
      const residuals = this.#residuals[k];
      for (let j = 0; j < n; j++) {
        const weight = this.#lagrange[k][j] / this.#units[j];
        for (let i = 0; i < m; i++) out[j * m + i] += weight * (residuals[i] - r[i]);
      }
    }
  }

  /** The point that the trial point best replaces: a far one, whose loss leaves the set spread widely. */
  leastUseful(radius: number): number {
    const offset = this.#offsetOf(this.#search.trial).slice();
    return indexOfGreatest(
      this.#points.map(
        (point, k) =>
          Math.abs(dot(this.#lagrange[k], offset)) * Math.max(1, this.distanceTo(point) / radius) ** 4,
      ),
    );
  }

  /** The furthest point, if it is further from x than `limit`. */
  strayBeyond(limit: number): number | undefined {
    const distances = this.#points.map((point) => this.distanceTo(point));
    const furthest = indexOfGreatest(distances);
    return distances[furthest] > limit ? furthest : undefined;
  }

  /** Moves point k to where its Lagrange polynomial is greatest within the radius. Returns false if it cannot. */
  respread(k: number, radius: number): boolean {
    const search = this.#search;
    const gradient = this.#lagrange[k];
    const length = norm(gradient);
    gradient.forEach((slope, j) => (search.step[j] = (radius * this.#units[j] * slope) / length));
    const spreadAt = (side: number): number =>
      search.placeTrial(side) ? Math.abs(dot(gradient, this.#offsetOf(search.trial))) / (radius * length) : 0;
    const downhill = dot(search.model.gradient, search.step) > 0 ? -1 : 1;
    for (const side of [downhill, -downhill]) {
      if (!(spreadAt(side) > 0.4) || search.evaluateTrial() === Infinity) continue;
      if (search.trialCost < search.cost) search.accept();
      this.replace(k);
      return true;
    }
    return false;
  }

  distanceTo(point: Float64Array): number {
    return norm(this.#offsetOf(point));
  }

  #offsetOf(point: Float64Array): Float64Array {
    const { x, n } = this.#search;
    for (let j = 0; j < n; j++) this.#work[j] = (point[j] - x[j]) / this.#units[j];
    return this.#work;
  }
}

function indexOfGreatest(values: number[]): number {
  return values.reduce((best, value, k) => (value > values[best] ? k : best), 0);
}
