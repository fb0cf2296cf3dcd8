// @ts-check
/**
 * An example plug-in. Try it, then copy it and put your own method in `solve`:
 *
 *   fitbench run nist-low --plugin plugin.mjs --minimizer compass lm nelder-mead
 */

const SMALLEST_STEP = 1e-10;
const MOST_ITERATIONS = 20_000;

/**
 * Compass search (Kolda, Lewis and Torczon 2003, SIAM Review 45(3)): try a step each way along each axis,
 * and halve the steps when none helps.
 * @type {import('fitbench').PluginMinimizer['solve']}
 */
function solve({ objective, start }) {
  const params = start.slice();
  const scales = start.map((value) => Math.abs(value) || 1);
  let best = objective.cost(params);
  if (!Number.isFinite(best)) return { params, stop: 'non-finite-start', iterations: 0 };

  let step = 0.25;
  for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
    const before = best;
    for (let j = 0; j < params.length; j++) {
      for (const direction of [1, -1]) {
        const kept = params[j];
        params[j] += direction * step * scales[j];
        const cost = objective.cost(params);
        if (cost < best) best = cost;
        else params[j] = kept;
      }
    }
    if (best === before) step /= 2;
    if (step < SMALLEST_STEP) return { params, stop: 'small-step', iterations };
  }
  return { params, stop: 'iteration-limit', iterations: MOST_ITERATIONS };
}

/** @type {import('fitbench').Plugin} */
export default function register(fitbench) {
  fitbench.addMinimizer({ id: 'compass', label: 'Compass search', types: ['general', 'deriv_free'], solve });
}
