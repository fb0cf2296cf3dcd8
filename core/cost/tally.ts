/** The lowest cost so far, at each evaluation that lowered it. */
export interface CostHistory {
  evaluations: number[];
  costs: number[];
}

/** An improvement smaller than this share only refines the history's last entry, which keeps it short. */
const NOTABLE_DROP = 1e-9;
const LONGEST_HISTORY = 400;

/** Counts a fit's work from outside the minimizer. */
export class Tally {
  /** Model evaluations, those inside numerical derivatives included. */
  evaluations = 0;
  jacobianEvaluations = 0;
  hessianEvaluations = 0;
  #best = Infinity;
  #bestAt = 0;
  #history: CostHistory = { evaluations: [], costs: [] };

  reset(): void {
    this.evaluations = this.jacobianEvaluations = this.hessianEvaluations = 0;
    this.#best = Infinity;
    this.#history = { evaluations: [], costs: [] };
  }

  record(cost: number): void {
    if (!(cost < this.#best)) return;
    this.#best = cost;
    this.#bestAt = this.evaluations;
    const { evaluations, costs } = this.#history;
    if (costs.length > 0 && cost > costs[costs.length - 1] * (1 - NOTABLE_DROP)) return;
    evaluations.push(this.evaluations);
    costs.push(cost);
    if (costs.length > LONGEST_HISTORY) this.#thin();
  }

  history(): CostHistory {
    const { evaluations, costs } = this.#history;
    if (costs.length === 0 || costs.at(-1) === this.#best) return this.#history;
    return { evaluations: [...evaluations, this.#bestAt], costs: [...costs, this.#best] };
  }

  /** Keeps entries at evenly spaced logarithms of the count. It can only delay a drop, never advance it. */
  #thin(): void {
    const { evaluations, costs } = this.#history;
    const binWidth = Math.log(this.evaluations + 1) / (LONGEST_HISTORY / 2);
    const binOf = (i: number): number => Math.floor(Math.log(evaluations[i] + 1) / binWidth);
    const keep = (_: number, i: number): boolean => i === 0 || binOf(i) !== binOf(i + 1);
    this.#history = { evaluations: evaluations.filter(keep), costs: costs.filter(keep) };
  }
}
