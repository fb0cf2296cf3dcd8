/**
 * Counts the work of a fit in arithmetic operations, about a nanosecond each. Counting work rather than time
 * keeps the answer the same on every machine and under any load.
 */
import type { Objective } from '../../cost/objective.ts';
import type { Residuals } from '../least-squares/search.ts';

/** For a model that does not say what one value costs. */
const USUAL_EFFORT = 100;
/** What a call costs however few the points are. */
const CALL_OVERHEAD = 1000;

export class MeteredResiduals implements Residuals {
  readonly parameterCount: number;
  readonly residualCount: number;
  readonly linearParameters: readonly number[];
  /** The work of one evaluation of the residuals. */
  readonly evaluationWork: number;
  spent = 0;
  readonly #objective: Objective;
  /** That of a Jacobian, with its factorisation. */
  readonly #jacobianWork: number;

  constructor(objective: Objective) {
    const { parameterCount: n, residualCount: m } = objective;
    this.parameterCount = n;
    this.residualCount = m;
    this.linearParameters = objective.linearParameters;
    this.#objective = objective;
    this.evaluationWork = CALL_OVERHEAD + m * (objective.effort ?? USUAL_EFFORT);
    this.#jacobianWork = this.evaluationWork * (1 + Math.min(n, 16) / 2) + (m / 2 + 5 * n) * n * n;
  }

  get iterationWork(): number {
    return this.evaluationWork + this.#jacobianWork;
  }

  dataLength(): number {
    return this.#objective.dataLength?.() ?? 0;
  }

  residuals(params: Float64Array, out: Float64Array): number {
    this.spent += this.evaluationWork;
    return this.#objective.residuals(params, out);
  }

  jacobian(params: Float64Array, out: Float64Array): void {
    this.spent += this.#jacobianWork;
    this.#objective.jacobian(params, out);
  }
}
