/**
 * The one WebAssembly memory of this thread. It is scratch space: every kernel lays its values out from
 * address 0 and leaves nothing there that it needs later. So nothing is ever released, and any number
 * of programs can take turns.
 */
import { lazy } from '../lazy.ts';

const PAGE_BYTES = 65536;

export const threadMemory = lazy(() => new WebAssembly.Memory({ initial: 16 }));

let doubles = new Float64Array(0);

/** The memory as doubles, at least `count` of them. Growth empties earlier views, so ask before each use. */
export function heapOf(count: number): Float64Array {
  if (doubles.length < count) {
    const memory = threadMemory();
    const missing = count * Float64Array.BYTES_PER_ELEMENT - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    doubles = new Float64Array(memory.buffer);
  }
  return doubles;
}
