/**
 * Seeded random numbers: xoshiro128** (Blackman and Vigna 2021, ACM TOMS 47(4)).
 * Published results depend on this exact sequence, so it is ours and must never change.
 */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number) {
    for (let word = 0; word < 4; word++) this.#state[word] = deriveSeed(seed, String(word));
  }

  #nextWord(): number {
    const s = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotateLeft(s[3], 11);
    return result >>> 0;
  }

  /** Uniform in [low, high), with 53 random bits. */
  uniform(low = 0, high = 1): number {
    const unit = ((this.#nextWord() >>> 5) * 2 ** 26 + (this.#nextWord() >>> 6)) / 2 ** 53;
    return low + (high - low) * unit;
  }

  /** One of 0 to count - 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by the Box-Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** A 32-bit seed for one named piece of work, so that it does not depend on order or worker count. */
export function deriveSeed(seed: number, name: string): number {
  const text = `${seed}:${name}`;
  // FNV-1a, then MurmurHash3's finalizer to spread the last characters over every bit.
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}
