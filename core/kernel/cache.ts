const MOST_KEPT = 256;

/** Keeps the most recently used of some compiled things. Optimised code is only earned by use, so it pays to keep. */
export class RecentCache<Value> {
  readonly #values = new Map<string, Value>();

  get(key: string, make: () => Value): Value {
    const value = this.#values.get(key) ?? make();
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > MOST_KEPT) {
      const [oldest] = this.#values.keys();
      this.#values.delete(oldest);
    }
    return value;
  }
}
