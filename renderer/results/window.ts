/** Items beyond the edge that are drawn too, so that scrolling shows no gap. */
const OVERSCAN = 3;
/** Up to this many are all drawn, so that the browser's own search finds them. */
const ALWAYS_DRAWN = { rows: 80, columns: 12 };

/** The places of the equal-sized items that are in or near sight. */
export function placesInSight(
  side: keyof typeof ALWAYS_DRAWN,
  count: number,
  size: number,
  offset: number,
  extent: number,
): number[] {
  const span = count <= ALWAYS_DRAWN[side] ? count : Math.min(count, Math.ceil(extent / size) + 2 * OVERSCAN);
  const first = Math.max(0, Math.min(count - span, Math.floor(offset / size) - OVERSCAN));
  return Array.from({ length: span }, (_, k) => first + k);
}
