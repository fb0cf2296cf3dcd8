/** Bounds from half the smaller of a start and its answer to twice the larger. */
export function boxAround(start: number[], answer: number[]) {
  const ends = start.map((value, j) => [value, answer[j]].flatMap((end) => [end / 2, end * 2]));
  return { lower: ends.map((all) => Math.min(...all)), upper: ends.map((all) => Math.max(...all)) };
}
