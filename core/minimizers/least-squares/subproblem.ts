/**
 * Steps h that lower a linear model |R h + c|² while some parameters are held.
 * Rank is judged with every column scaled to length 1, so it does not depend on units.
 * The search for the damping λ follows Moré (1978), "The Levenberg-Marquardt algorithm: implementation and
 * theory", Lecture Notes in Mathematics 630, section 5.
 */
import { PivotedQr } from '../../linalg/qr.ts';
import { foldColumn } from '../../linalg/fold.ts';
import { solveUpper, solveUpperTransposed } from '../../linalg/triangular.ts';
import { dotAt, normAt, zeros } from '../../linalg/vector.ts';
import type { LinearModel } from './linear-model.ts';

/** A unit column this near to the span of the others differs from it by rounding alone. */
const DEPENDENT = 2e-14;
/** One this near marks a valley whose floor the linear model cannot see. */
export const WEAK = 1e-6;
/** With every unit column this far from the span of those before it, pivoting would change nothing. */
const INDEPENDENT = 1e-4;
/** A step may miss the trust radius by this share. */
const RADIUS_SLACK = 0.1;
const MOST_DAMPING_TRIALS = 12;

export class Subproblem {
  /** The parameter of each column of the triangle. */
  readonly columns: Int32Array;
  /** How many parameters may move, and how many of those are independent. */
  count = 0;
  rank = 0;
  /** The λ of the last step, from which the next search starts. */
  damping = 0;
  readonly #model: LinearModel;
  /** [T c] for the moving parameters: T has unit columns, count + 1 apart. */
  readonly #triangle: Float64Array;
  readonly #damped: Float64Array;
  readonly #dampingRows: Float64Array;
  /** The step, and the scales D, both in the units of T. */
  readonly #z: Float64Array;
  readonly #d: Float64Array;
  readonly #work: Float64Array;
  #qr: PivotedQr | undefined;

  constructor(model: LinearModel) {
    const { n } = model;
    this.#model = model;
    this.columns = new Int32Array(n);
    this.#triangle = zeros((n + 1) * (n + 1));
    this.#damped = zeros((n + 1) * (n + 1));
    this.#dampingRows = zeros(n * (n + 1));
    this.#z = new Float64Array(n);
    this.#d = new Float64Array(n);
    this.#work = new Float64Array(n);
  }

  /** Lets the parameters move that are not `held`. Those that are have taken `heldStep`, if it is given. */
  select(held: Uint8Array, heldStep?: Float64Array): void {
    const { n, lengths, triangle: R } = this.#model;
    let count = 0;
    let independent = true;
    for (let j = 0; j < n; j++) {
      if (held[j] || lengths[j] < 1e-300) continue;
      this.columns[count++] = j;
      independent &&= R[j * (n + 1) + j] > INDEPENDENT * lengths[j];
    }
    this.rank = this.count = count;
    if (count < n || !independent) return this.#pivot(heldStep);
    const T = this.#triangle;
    for (let j = 0; j <= n; j++) {
      const factor = j < n ? 1 / lengths[j] : 1;
      for (let i = 0; i <= j; i++) T[j * (n + 1) + i] = R[j * (n + 1) + i] * factor;
    }
  }

  /** How many leading columns stand further than `tolerance` from the span of those before them. */
  rankAt(tolerance: number): number {
    let rank = 0;
    while (rank < this.rank && Math.abs(this.#triangle[rank * (this.count + 2)]) > tolerance) rank++;
    return rank;
  }

  /** The drop in cost that the Gauss-Newton step on the first `rank` columns predicts. */
  newtonDrop(rank = this.rank): number {
    const at = this.count * (this.count + 1);
    return dotAt(this.#triangle, at, this.#triangle, at, rank);
  }

  /** The Gauss-Newton step. Like every step here, it leaves the held elements of `step` as they are. */
  newtonStep(step: Float64Array, rank = this.rank): void {
    this.#solve(this.#triangle, this.count, rank);
    this.#unscale(step);
  }

  /** The lowest point along the steepest descent, as the scales D measure steepness. */
  cauchyStep(scales: Float64Array, step: Float64Array): void {
    const { count } = this;
    const T = this.#triangle;
    const z = this.#z;
    this.#setScales(scales);
    let slope = 0;
    let curvature = 0;
    for (let k = 0; k < count; k++) {
      const scaled = this.#scaledSlope(k);
      z[k] = -scaled / this.#d[k];
      slope += scaled * scaled;
    }
    for (let i = 0; i < count; i++) {
      let image = 0;
      for (let k = i; k < count; k++) image += T[k * (count + 1) + i] * z[k];
      curvature += image * image;
    }
    for (let k = 0; k < count; k++) z[k] *= curvature > 0 ? slope / curvature : 0;
    this.#unscale(step);
  }

  /** The change in the first `rank` parameters that best undoes a change of 1 in that of column k. */
  valleyDirection(k: number, rank: number, step: Float64Array): void {
    this.#solve(this.#triangle, k, rank);
    this.#z[k] = 1;
    const unit = this.#model.lengths[this.columns[k]];
    for (let i = 0; i < this.count; i++) this.#z[i] *= unit;
    this.#unscale(step);
  }

  /** Minimises |R h + c|² + λ |D h|². */
  dampedStep(damping: number, scales: Float64Array, step: Float64Array): void {
    this.#setScales(scales);
    this.#solveDamped(damping);
    this.damping = damping;
    this.#unscale(step);
  }

  /** Minimises |R h + c|² subject to |D h| ≤ radius. */
  trustedStep(radius: number, scales: Float64Array, step: Float64Array): void {
    this.#setScales(scales);
    this.#solve(this.#triangle, this.count, this.rank);
    const length = this.#stepLength();
    this.damping = length <= (1 + RADIUS_SLACK) * radius ? 0 : this.#findDamping(radius, length);
    this.#unscale(step);
  }

  /** Replaces `force` by -(JᵀJ + λ DᵀD)⁻¹ force, for the λ and D of the last step. Held elements become 0. */
  respondTo(force: Float64Array): void {
    const { count, columns } = this;
    const [S, rank] = this.damping > 0 ? [this.#damped, count] : [this.#triangle, this.rank];
    const z = this.#z;
    for (let k = 0; k < count; k++)
      z[k] = k < rank ? -force[columns[k]] / this.#model.lengths[columns[k]] : 0;
    solveUpperTransposed(S, count + 1, rank, z);
    solveUpper(S, count + 1, rank, z);
    this.#unscale(force.fill(0));
  }

  #pivot(heldStep: Float64Array | undefined): void {
    const { n, lengths, triangle: R } = this.#model;
    const { count, columns } = this;
    const qr = (this.#qr ??= new PivotedQr(n, n));
    const A = qr.matrix;
    for (let k = 0; k < count; k++) {
      const j = columns[k];
      for (let i = 0; i < n; i++) A[k * n + i] = R[j * (n + 1) + i] / lengths[j];
    }
    qr.factor(count);
    const rank = (this.rank = qr.rank(DEPENDENT));
    const c = this.#work;
    for (let i = 0; i < n; i++) c[i] = R[n * (n + 1) + i] + (heldStep ? this.#model.imageAt(heldStep, i) : 0);
    qr.applyQTransposed(c);

    const T = this.#triangle;
    for (let i = 0; i < count; i++) {
      // Folding in the damping needs a diagonal that is not negative.
      const sign = i < rank ? Math.sign(A[i * n + i]) : 0;
      for (let k = i; k < count; k++) T[k * (count + 1) + i] = sign * A[k * n + i];
      T[count * (count + 1) + i] = sign * c[i];
      this.#z[i] = columns[qr.order[i]];
    }
    for (let k = 0; k < count; k++) columns[k] = this.#z[k];
  }

  /** Newton's method on 1/|D h(λ)| - 1/radius, which is nearly linear in λ, kept inside a bracket. */
  #findDamping(radius: number, newtonLength: number): number {
    const { count } = this;
    const T = this.#triangle;
    const slopes = this.#work;
    let low = this.rank === count ? this.#dampingCorrection(T, newtonLength, radius) || 0 : 0;
    for (let k = 0; k < count; k++) slopes[k] = this.#scaledSlope(k);
    let high = normAt(slopes, 0, count) / radius;
    let damping = Math.min(Math.max(this.damping, low), high);
    for (let trial = 1; ; trial++) {
      if (!(damping > 0)) damping = Math.max(1e-3 * high, 1e-280);
      this.#solveDamped(damping);
      const length = this.#stepLength();
      if (Math.abs(length - radius) <= RADIUS_SLACK * radius || trial === MOST_DAMPING_TRIALS) return damping;
      if (length > radius) low = damping;
      else high = damping;
      damping = Math.max(low, damping + this.#dampingCorrection(this.#damped, length, radius));
    }
  }

  #dampingCorrection(S: Float64Array, length: number, radius: number): number {
    const { count } = this;
    const w = this.#work;
    for (let k = 0; k < count; k++) w[k] = this.#d[k] * ((this.#d[k] * this.#z[k]) / length);
    solveUpperTransposed(S, count + 1, count, w);
    return (length - radius) / radius / dotAt(w, 0, w, 0, count);
  }

  /** Folds the rows √λ D into a copy of the triangle, and solves. */
  #solveDamped(damping: number): void {
    const { count } = this;
    const size = count + 1;
    const T = this.#triangle;
    const S = this.#damped;
    const B = this.#dampingRows;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i <= j && i < count; i++) {
        S[j * size + i] = T[j * size + i];
        B[j * count + i] = 0;
      }
    }
    const root = Math.sqrt(damping);
    for (let k = 0; k < count; k++) {
      B[k * count + k] = Math.min(Math.max(root * this.#d[k], 1e-140), 1e140);
      foldColumn(S, size, k, B, count, k + 1);
    }
    this.#solve(S, count, count);
  }

  /** z ← -S⁻¹ (the given column of S), on the first `rank` columns. */
  #solve(S: Float64Array, column: number, rank: number): void {
    const { count } = this;
    for (let k = 0; k < count; k++) this.#z[k] = k < rank ? -S[column * (count + 1) + k] : 0;
    solveUpper(S, count + 1, rank, this.#z);
  }

  #scaledSlope(k: number): number {
    const size = this.count + 1;
    return dotAt(this.#triangle, k * size, this.#triangle, this.count * size, k + 1) / this.#d[k];
  }

  #setScales(scales: Float64Array): void {
    for (let k = 0; k < this.count; k++) {
      const j = this.columns[k];
      this.#d[k] = Math.min(scales[j] / this.#model.lengths[j], 1e100);
    }
  }

  #stepLength(): number {
    const d = this.#d;
    const z = this.#z;
    let squares = 0;
    for (let k = 0; k < this.count; k++) squares += d[k] * z[k] * (d[k] * z[k]);
    return Math.sqrt(squares);
  }

  #unscale(step: Float64Array): void {
    for (let k = 0; k < this.count; k++) {
      const j = this.columns[k];
      step[j] = this.#z[k] / this.#model.lengths[j];
    }
  }
}
