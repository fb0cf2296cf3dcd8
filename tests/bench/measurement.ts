/** One figure of `npm run bench`. With a limit it is a target; without, it is there for scale. */
export interface Measurement {
  name: string;
  value: number;
  unit?: string;
  atLeast?: number;
  atMost?: number;
}

/** Thrown by a benchmark whose peer or data is not on this machine. */
export class Unavailable extends Error {}

/** The shortest of several timings, in seconds: other load on the machine only ever adds time. */
export async function fastestOf(repeats: number, work: () => unknown) {
  let fastest = Infinity;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const began = performance.now();
    await work();
    fastest = Math.min(fastest, (performance.now() - began) / 1000);
  }
  return fastest;
}
