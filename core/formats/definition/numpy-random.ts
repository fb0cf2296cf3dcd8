/**
 * The normal draws of NumPy's `default_rng(seed)`, so that a seeded problem file has the same starts
 * here as in FitBenchmarking. The generator is PCG64 XSL-RR (O'Neill 2014, HMC-CS-2014-0905), seeded by
 * O'Neill's seed_seq_fe; the method is the ziggurat of Marsaglia and Tsang (2000, J. Stat. Softw. 5(8)).
 */
const PCG_MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;
const LAYERS = 256;
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.004928673233974655;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** A hash whose multiplier changes with each use. */
function runningHash(start: number, step: number): (word: number) => number {
  let multiplier = start;
  return (word) => {
    const hashed = Math.imul(word ^ multiplier, (multiplier = Math.imul(multiplier, step)));
    return (hashed ^ (hashed >>> 16)) >>> 0;
  };
}

/** The generator's first state and its stream. */
function expandSeed(seed: number): [bigint, bigint] {
  const hash = runningHash(0x43b0d7e5, 0x931e8875);
  const pool = [seed >>> 0, Math.floor(seed / 2 ** 32), 0, 0].map(hash);
  for (let from = 0; from < 4; from++) {
    for (let to = 0; to < 4; to++) {
      if (from === to) continue;
      const mixed = Math.imul(0xca01f9dd, pool[to]) - Math.imul(0x4973f715, hash(pool[from]));
      pool[to] = mixed ^ (mixed >>> 16);
    }
  }
  const words = [...pool, ...pool].map(runningHash(0x8b51f9dd, 0x58f38ded)).map(BigInt);
  const join = (at: number): bigint =>
    (words[at + 1] << 96n) | (words[at] << 64n) | (words[at + 3] << 32n) | words[at + 2];
  return [join(0), join(4)];
}

function pcg64(seed: number): () => bigint {
  const [start, stream] = expandSeed(seed);
  const increment = (stream << 1n) | 1n;
  const advance = (state: bigint): bigint => BigInt.asUintN(128, state * PCG_MULTIPLIER + increment);
  let state = advance(advance(0n) + start);
  return () => {
    state = advance(state);
    const [folded, turn] = [BigInt.asUintN(64, (state >> 64n) ^ state), state >> 122n];
    return BigInt.asUintN(64, (folded >> turn) | (folded << (64n - turn)));
  };
}

/** The right edge of each layer of equal area. Layer 1 is the top; layer 0, the base, includes the tail. */
function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS);
  edges[0] = LAYER_AREA / density(TAIL_START);
  edges[LAYERS - 1] = TAIL_START;
  for (let i = LAYERS - 2; i > 0; i--) {
    edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i + 1] + density(edges[i + 1])));
  }
  return edges;
}

export function numpyNormals(seed: number): () => number {
  const next = pcg64(seed);
  const uniform = (): number => Number(next() >> 11n) / 2 ** 53;
  const edges = layerEdges();
  const tail = (): number => {
    for (;;) {
      const beyond = -Math.log1p(-uniform()) / TAIL_START;
      if (-2 * Math.log1p(-uniform()) > beyond * beyond) return TAIL_START + beyond;
    }
  };
  return () => {
    for (;;) {
      const bits = next();
      const layer = Number(bits & 0xffn);
      const x = (Number(BigInt.asUintN(52, bits >> 9n)) / 2 ** 52) * edges[layer];
      const signed = (bits >> 8n) & 1n ? -x : x;
      const inner = layer === 1 ? 0 : edges[(layer || LAYERS) - 1];
      if (x < inner) return signed;
      if (layer === 0) return (bits >> 17n) & 1n ? -tail() : tail();
      const [bottom, top] = [density(edges[layer]), density(inner)];
      if (bottom + (top - bottom) * uniform() < density(x)) return signed;
    }
  };
}
