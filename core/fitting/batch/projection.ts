import type { Expression } from '../../expression/graph.ts';
import type { GramProgram } from '../../kernel/gram.ts';
import { type NormalEquations, normalEquations, triangle } from '../../kernel/normal-equations.ts';
import type { Curve } from './curve.ts';
import { fusedProgram } from './fused.ts';
import { clipToBounds, type Setup } from './setup.ts';

/** Keeps the solution finite where terms coincide or vanish. */
const RIDGE = 1e-12;
const LEAST_SCALE = 1e-200;

/** Solves for some linear parameters, given the others. */
export class Projection {
  readonly #setup: Setup;
  readonly #linear: readonly number[];
  readonly #equations: NormalEquations;
  readonly #program: GramProgram;
  #heap: Float64Array = new Float64Array(0);

  constructor(expression: Expression, setup: Setup, curve: Curve, linear: readonly number[]) {
    this.#setup = setup;
    this.#linear = linear;
    this.#equations = normalEquations(linear.length, setup.start.length);
    this.#program = fusedProgram(expression, setup, curve, linear, this.#equations.at);
  }

  /** To be called first, and again after any other program has run. */
  load(): void {
    this.#heap = this.#program.load();
  }

  costAt(params: Float64Array): number {
    for (let j = 0; j < params.length; j++) this.#heap[j] = params[j];
    this.#program.evaluate();
    return this.#heap[this.#equations.at.trialSums + triangle(this.#linear.length + 1) - 1];
  }

  /** Sets the linear parameters to their best values, clipped to their bounds, and returns the cost. */
  solve(params: Float64Array): number {
    const { at, accept, propose } = this.#equations;
    const linear = this.#linear;
    const heap = this.#heap;
    heap[at.lambda] = RIDGE;
    for (let k = 0; k < linear.length; k++) {
      params[linear[k]] = heap[at.stiffness + k] = heap[at.targets + k] = 0;
      heap[at.scales + k] = LEAST_SCALE;
    }
    let cost = this.costAt(params);
    accept();
    propose();
    cost -= heap[at.drops];
    let isClipped = false;
    for (let k = 0; k < linear.length; k++) {
      const best = heap[at.steps + 2 * k];
      params[linear[k]] = clipToBounds(this.#setup, linear[k], Number.isFinite(cost) ? best : 1);
      isClipped ||= params[linear[k]] !== best;
    }
    if (isClipped) cost = this.costAt(params);
    return Number.isFinite(cost) ? Math.max(cost, 0) : Infinity;
  }
}
