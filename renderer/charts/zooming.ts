import type { Drawing, Zoom } from '../../core/charts/draw.ts';
import { isWithin } from '../../core/charts/marks.ts';
import type { Range, Scale } from '../../core/charts/scales.ts';
import type { Spot } from './pointing.ts';

/** A drag thinner than this, in pixels, zooms the other axis only. */
export const LEAST_DRAG = 6;

/** The values between two pixels, unless doubles can no longer tell them apart. */
function between(scale: Scale, from: number, to: number): Range {
  const [low, high] = [scale.invert(from), scale.invert(to)].sort((a, b) => a - b);
  const sound = Number.isFinite(high - low) && high - low > 1e-12 * Math.abs(high) && (!scale.log || low > 0);
  return sound ? [low, high] : scale.domain;
}

function scalesAt({ main, lower }: Drawing, { top }: Spot): { side: 'y' | 'lower'; x: Scale; y: Scale } {
  return lower && isWithin(lower.y, top) ? { side: 'lower', ...lower } : { side: 'y', ...main };
}

export function zoomToBox(drawing: Drawing, from: Spot, to: Spot): Zoom {
  const { side, x, y } = scalesAt(drawing, from);
  return {
    ...(Math.abs(to.left - from.left) >= LEAST_DRAG && { x: between(x, from.left, to.left) }),
    ...(Math.abs(to.top - from.top) >= LEAST_DRAG && { [side]: between(y, from.top, to.top) }),
  };
}

/** Widens the view by `factor` about a spot, or about the middle. */
export function zoomBy(drawing: Drawing, factor: number, about?: Spot): Zoom {
  const middle = ({ range }: Scale): number => (range[0] + range[1]) / 2;
  const centre = about ?? { left: middle(drawing.main.x), top: middle(drawing.main.y) };
  const { side, x, y } = scalesAt(drawing, centre);
  const stretched = (scale: Scale, pivot: number): Range =>
    between(scale, pivot + (scale.range[0] - pivot) * factor, pivot + (scale.range[1] - pivot) * factor);
  return { x: stretched(x, centre.left), [side]: stretched(y, centre.top) };
}
