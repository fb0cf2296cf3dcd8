/** Gives room for this many doubles, all of which the caller sets. */
export type Allocate = (count: number) => Float64Array;

export const allocateAnew: Allocate = (count) => new Float64Array(count);

/** Room for arrays that are dropped as soon as they have been looked at. Allocating each would cost more than decoding it. */
export class Scratch {
  #values = new Float64Array(0);
  #used = 0;

  /** Every array given out so far may be overwritten from now on. */
  reset(): void {
    this.#used = 0;
  }

  readonly allocate: Allocate = (count) => {
    if (this.#used + count > this.#values.length) {
      this.#values = new Float64Array(2 * (this.#used + count));
      this.#used = 0;
    }
    return this.#values.subarray(this.#used, (this.#used += count));
  };
}
