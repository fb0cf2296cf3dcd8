/** From a particle's amplitude to the recipe for its intensity. */
import { evaluatorOf, METHODS } from '../../derivative-orders.ts';
import type { Model } from '../../model.ts';
import type { Recipe } from '../entry.ts';
import { averagedModel, type Orientations } from './averages.ts';
import { sizeGuess } from './size-guess.ts';

export function intensity(parameters: Recipe['parameters'], P: string, where?: Recipe['where']): Recipe {
  return {
    parameters: { scale: 1, background: 0.001, ...parameters },
    formula: `scale*${P} + background`,
    where,
    guess: sizeGuess(parameters),
    solveFor: ['scale', 'background'],
  };
}

interface Shape {
  parameters: Recipe['parameters'];
  average?: Orientations;
  /** The amplitude F and the volume V, after what they need. */
  where: Record<string, string> & { F: string; V: string };
  /** What is averaged. */
  square?: string;
  /** When the shape scatters nothing. */
  empty?: string;
}

/** A lone disk is spared the sum over layers, which the kernel cannot vectorise. */
function byLayers(lone: Model, stacked: Model): Model {
  const layers = stacked.parameterNames.indexOf('n_stacking');
  return {
    ...stacked,
    bind(x) {
      const [one, several] = [lone.bind(x), stacked.bind(x)];
      return evaluatorOf(
        one.size,
        (order) => (params, out) =>
          (Math.round(params[layers]) === 1 ? one : several)[METHODS[order]]?.(params, out),
      );
    },
  };
}

export function shape({ parameters, average, where, square = 'F^2', empty = 'V == 0' }: Shape): Recipe {
  const integrandOf = (text: string): string => `(${empty} ? 0 : 1e-4*scale/V)*(${text}) + background`;
  const recipe = intensity(parameters, `1e-4*${average ? `mean(${square})` : square}/V`, where);
  if (!average) return { ...recipe, computed: integrandOf(square) };
  return {
    ...recipe,
    computed(names, writeOut) {
      const orientations = { ...average, width: writeOut(average.width), height: writeOut(average.height) };
      const meanOf = (text: string): Model => averagedModel(orientations, names, writeOut(integrandOf(text)));
      return names.includes('n_stacking') ? byLayers(meanOf('F^2'), meanOf(square)) : meanOf(square);
    },
  };
}
