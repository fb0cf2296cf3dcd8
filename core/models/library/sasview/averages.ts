/**
 * Averages over orientation. One kernel call evaluates the integrand at every node for one q. The nodes are its
 * points and q is one more parameter, so whatever depends on q and the parameters alone stays outside the loop.
 */
import { effortOf } from '../../../expression/effort.ts';
import { Graph, type NodeId } from '../../../expression/graph.ts';
import { linearParametersOf } from '../../../expression/linearity.ts';
import { lower } from '../../../expression/lower.ts';
import { compileProgram } from '../../../kernel/index.ts';
import { pointEvaluator } from '../../../kernel/plain.ts';
import type { Program } from '../../../kernel/program.ts';
import { derivativesOf, evaluatorOf } from '../../derivative-orders.ts';
import { scopeOf } from '../../formula.ts';
import type { Model } from '../../model.ts';
import { type Average, COORDINATES, FULL_POINTS, pointsFor, type Rule, ruleOf } from './quadrature.ts';

/** Over a usual range of q, evenly spaced in its logarithm. */
const USUAL_POINTS = 30;

export interface Orientations {
  over: Average;
  /** Formulas for the particle's greatest extent across its polar axis and along it. Neither may fall short. */
  width: string;
  height: string;
}

/** The mean of an integrand in the parameters, x and the COORDINATES. */
export function averagedModel(
  { over, width, height }: Orientations,
  parameterNames: readonly string[],
  integrand: string,
): Model {
  const n = parameterNames.length;
  const graph = new Graph();
  const read = (formula: string): NodeId =>
    lower(graph, formula, scopeOf(graph, [...parameterNames, 'x'], COORDINATES));
  const root = read(integrand);
  const extents = [
    over === 'phi' ? '0' : `sqrt((${width})^2 + (${height})^2)`,
    over.endsWith('phi') ? width : '0',
  ].map(read);
  return {
    parameterNames,
    effort: USUAL_POINTS ** over.split(',').length * effortOf({ graph, root }),
    linearParameters: linearParametersOf({ graph, root }, n),
    bind: ([q]) =>
      evaluatorOf(q.length, (order) =>
        averaged(over, graph, derivativesOf(graph, root, n, order), extents, q),
      ),
  };
}

/** `extents` are those that the polar and the azimuthal rule must resolve. */
function averaged(over: Average, graph: Graph, roots: NodeId[], extents: NodeId[], q: Float64Array): Program {
  // A Hessian holds most of its entries twice.
  const distinct = [...new Set(roots)];
  const places = roots.map((root) => distinct.indexOf(root));
  const extentsAt = pointEvaluator(graph, extents);
  const samples = new Float64Array(distinct.length * FULL_POINTS ** over.split(',').length);
  const means = new Float64Array(distinct.length);
  const samplers = new Map<number, Rule & { sample: Program }>();
  const samplerFor = (polar: number, azimuthal: number): Rule & { sample: Program } => {
    const key = polar * FULL_POINTS + azimuthal;
    let sampler = samplers.get(key);
    if (!sampler) {
      const rule = ruleOf(over, polar, azimuthal);
      sampler = { ...rule, sample: compileProgram(graph, distinct, rule.nodes) };
      samplers.set(key, sampler);
    }
    return sampler;
  };
  return (params, out) => {
    const extended = Float64Array.of(...params, 0);
    const [diameter, width] = extentsAt(params);
    for (let i = 0; i < q.length; i++) {
      const { sample, weights } = samplerFor(pointsFor(q[i] * diameter), pointsFor(q[i] * width));
      extended[params.length] = q[i];
      sample(extended, samples);
      for (let k = 0; k < means.length; k++) means[k] = weightedSum(weights, samples, k * weights.length);
      for (let k = 0; k < places.length; k++) out[k * q.length + i] = means[places[k]];
    }
  };
}

/** In two halves that the processor can overlap; the number of nodes is even. */
function weightedSum(weights: Float64Array, samples: Float64Array, start: number): number {
  let even = 0;
  let odd = 0;
  for (let i = 0; i < weights.length; i += 2) {
    even += weights[i] * samples[start + i];
    odd += weights[i + 1] * samples[start + i + 1];
  }
  return even + odd;
}
