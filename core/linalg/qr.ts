/**
 * Householder QR with column pivoting, A P = Q R, for an m × n matrix of any shape.
 * Businger and Golub (1965), Numerische Mathematik 7, 269-276.
 */
import { solveUpper } from './triangular.ts';
import { dotAt, normAt } from './vector.ts';

/** A remaining length that has shrunk by this much is measured again, as updating it has lost its digits. */
const STALE_LENGTH = 1e-4;

/** Allocates once, and can then factor many matrices of m rows and at most n columns. */
export class PivotedQr {
  /** Fill this with A, then call `factor`. It then holds R, with the reflectors below the diagonal. */
  readonly matrix: Float64Array;
  /** Column k of R belongs to column `order[k]` of A. */
  readonly order: Int32Array;
  readonly #m: number;
  #n: number;
  readonly #weights: Float64Array;
  readonly #lengths: Float64Array;
  readonly #measuredLengths: Float64Array;

  constructor(m: number, n: number) {
    this.#m = m;
    this.#n = n;
    this.matrix = new Float64Array(m * n);
    this.order = new Int32Array(n);
    this.#weights = new Float64Array(n);
    this.#lengths = new Float64Array(n);
    this.#measuredLengths = new Float64Array(n);
  }

  /** Factors the first n columns of `matrix`. */
  factor(n = this.order.length): void {
    const A = this.matrix;
    const m = this.#m;
    this.#n = n;
    for (let j = 0; j < n; j++) {
      this.order[j] = j;
      this.#measuredLengths[j] = this.#lengths[j] = normAt(A, j * m, m);
    }
    for (let k = 0; k < Math.min(m, n); k++) {
      this.#bringLongestTo(k);
      this.#makeReflector(k);
      for (let j = k + 1; j < n; j++) {
        this.#reflect(k, A, j * m);
        this.#shorten(j, k);
      }
    }
  }

  /** How many diagonal elements of R exceed `tolerance` times the first. Scale the columns beforehand. */
  rank(tolerance: number): number {
    const most = Math.min(this.#m, this.#n);
    const floor = tolerance * Math.abs(this.matrix[0]);
    let rank = 0;
    while (rank < most && Math.abs(this.matrix[rank * this.#m + rank]) > floor) rank++;
    return rank;
  }

  /** b ← Qᵀ b, for the m numbers from `at` on. */
  applyQTransposed(b: Float64Array, at = 0): void {
    for (let k = 0; k < Math.min(this.#m, this.#n); k++) this.#reflect(k, b, at);
  }

  /** b ← Q b, for the m numbers from `at` on. */
  applyQ(b: Float64Array, at = 0): void {
    for (let k = Math.min(this.#m, this.#n) - 1; k >= 0; k--) this.#reflect(k, b, at);
  }

  /** The x that minimises |A x - b| using only the first `rank` pivoted columns. Overwrites b. */
  solve(b: Float64Array, rank: number, x: Float64Array): void {
    this.applyQTransposed(b);
    solveUpper(this.matrix, this.#m, rank, b);
    for (let k = 0; k < this.#n; k++) x[this.order[k]] = k < rank ? b[k] : 0;
  }

  #bringLongestTo(k: number): void {
    const lengths = this.#lengths;
    let longest = k;
    // The margin keeps rounding from choosing among columns of equal length.
    for (let j = k + 1; j < this.#n; j++) if (lengths[j] > lengths[longest] * (1 + 1e-10)) longest = j;
    if (longest === k) return;
    const { matrix: A, order } = this;
    const m = this.#m;
    for (let i = 0; i < m; i++) {
      const held = A[k * m + i];
      A[k * m + i] = A[longest * m + i];
      A[longest * m + i] = held;
    }
    const column = order[k];
    order[k] = order[longest];
    order[longest] = column;
    lengths[longest] = lengths[k];
    this.#measuredLengths[longest] = this.#measuredLengths[k];
  }

  /** The reflector is I - weight·v vᵀ, where v starts with an unstored 1. */
  #makeReflector(k: number): void {
    const A = this.matrix;
    const at = k * this.#m + k;
    const count = this.#m - k;
    const length = normAt(A, at, count);
    this.#weights[k] = 0;
    if (length === 0) return;
    const diagonal = A[at] > 0 ? -length : length;
    const head = A[at] - diagonal;
    for (let i = 1; i < count; i++) A[at + i] /= head;
    this.#weights[k] = -head / diagonal;
    A[at] = diagonal;
  }

  #reflect(k: number, b: Float64Array, bAt: number): void {
    const A = this.matrix;
    const below = k * this.#m + k + 1;
    const target = bAt + k + 1;
    const count = this.#m - k - 1;
    const amount = this.#weights[k] * (b[target - 1] + dotAt(A, below, b, target, count));
    b[target - 1] -= amount;
    for (let i = 0; i < count; i++) b[target + i] -= amount * A[below + i];
  }

  /** Takes row k out of the remaining length of column j. */
  #shorten(j: number, k: number): void {
    const lengths = this.#lengths;
    if (lengths[j] === 0) return;
    const at = j * this.#m + k;
    const share = this.matrix[at] / lengths[j];
    lengths[j] *= Math.sqrt(Math.max(0, 1 - share * share));
    if (lengths[j] > STALE_LENGTH * this.#measuredLengths[j]) return;
    this.#measuredLengths[j] = lengths[j] = normAt(this.matrix, at + 1, this.#m - k - 1);
  }
}
