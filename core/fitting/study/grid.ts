const STEPS = 240;

/** Where to draw a model: even steps, and steps through the data's own x, which follow a logarithmic spacing too. */
export function gridOver(x: Float64Array): Float64Array {
  const sorted = x.filter(Number.isFinite).sort();
  const last = sorted.length - 1;
  const grid = new Float64Array(last < 0 ? 0 : 2 * (STEPS + 1));
  for (let step = 0; 2 * step < grid.length; step++) {
    const place = (last * step) / STEPS;
    const below = sorted[Math.floor(place)];
    grid[2 * step] = sorted[0] + ((sorted[last] - sorted[0]) * step) / STEPS;
    grid[2 * step + 1] = below + (place % 1) * (sorted[Math.ceil(place)] - below);
  }
  return grid.sort();
}
