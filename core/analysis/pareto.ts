/** The points that no other beats on both counts, lower being better on each; in order of x. */
export function paretoFront<Point extends { x: number; y: number }>(points: readonly Point[]): Point[] {
  const front: Point[] = [];
  for (const point of points
    .filter(({ x, y }) => Number.isFinite(x + y))
    .sort((a, b) => a.x - b.x || a.y - b.y)) {
    const last = front.at(-1);
    if (!last || point.y < last.y || (point.y === last.y && point.x === last.x)) front.push(point);
  }
  return front;
}
