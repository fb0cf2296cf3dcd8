/** A setup as the library's model and options. */
import { equationOf } from '../../models/library/formula-text.ts';
import type { FitModel } from '../model/fit-model.ts';
import { parseModel } from '../model/model-text.ts';
import type { FitOptions } from '../options.ts';
import type { Setup } from './study.ts';

/** One column is `x` to a formula, and several are `x1`, `x2`…, unless the formula uses the columns' own names. */
export function modelFor(text: string, xNames: readonly string[]): FitModel {
  const words = new Set(text.match(/[\p{L}_][\p{L}\p{N}_.]*/gu));
  const usual = xNames.length > 1 ? xNames.map((_, k) => `x${k + 1}`) : ['x'];
  const byName =
    xNames.some((name) => words.has(name)) &&
    !usual.some((name) => words.has(name) && !xNames.includes(name));
  return parseModel(text, { predictors: byName ? xNames : usual });
}

export function optionsOf(setup: Setup): FitOptions {
  const { parameters, range, cost, minimizer, absoluteSigma, maxIterations, seed } = setup;
  return {
    parameters,
    range,
    cost,
    minimizer,
    absoluteSigma,
    maxIterations,
    seed,
    guess: setup.simpleEstimate ? 'simple' : true,
    nanPolicy: 'omit',
  };
}

/** A formula in t, on data whose column has no such name, would be fitted as a constant without a word. */
export function warningsAbout({ core: { model, predictors } }: FitModel): string[] {
  if (!model.expression || model.parameterNames.length < 2) return [];
  const { graph, root } = model.expression;
  if (graph.reachable([root]).some((id) => graph.nodes[id].op === 'predictor')) return [];
  return [
    `The model does not depend on ${predictors.join(' or ')}: every other name in a formula is a parameter.`,
  ];
}

export function equationOfModel({ core: { shown, name } }: FitModel): { equation: string; latex?: string } {
  return shown ? equationOf(shown.formula, shown.where) : { equation: name };
}
