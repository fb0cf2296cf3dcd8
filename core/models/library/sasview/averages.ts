/**
 * Averages over orientation, by sasmodels' 76-point Gauss-Legendre rules.
 * They have not converged at high q, so the rule and its variable are part of each model.
 * One kernel call evaluates the integrand at every node for one q. The nodes are its points and q is one more
 * parameter, so whatever depends on q and the parameters alone is computed once, outside the loop.
 */
import { Graph, type NodeId } from '../../../expression/graph.ts';
import { lower } from '../../../expression/lower.ts';
import { linearParametersOf } from '../../../expression/linearity.ts';
import { compileProgram } from '../../../kernel/index.ts';
import type { Columns, Program } from '../../../kernel/program.ts';
import { lazy } from '../../../lazy.ts';
import { derivativesOf, evaluatorOf } from '../../derivative-orders.ts';
import { scopeOf } from '../../formula.ts';
import type { Model } from '../../model.ts';

const POINTS = 76;

/** u = cos θ and m = sin θ of the polar angle, and the sine and cosine of the azimuth φ. */
const COORDINATES = ['u', 'm', 'sin_phi', 'cos_phi'] as const;

type Direction = Partial<Record<(typeof COORDINATES)[number], number>> & { weight: number };

/** The nodes on [0, 1], by Newton's method on the Legendre polynomial. */
const gaussLegendre = lazy(() =>
  Array.from({ length: POINTS }, (_, i) => {
    let z = Math.cos((Math.PI * (i + 0.75)) / (POINTS + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      let [value, previous] = [1, 0];
      for (let k = 1; k <= POINTS; k++)
        [value, previous] = [((2 * k - 1) * z * value - (k - 1) * previous) / k, value];
      slope = (POINTS * (z * value - previous)) / (z * z - 1);
      z -= value / slope;
    }
    return { at: (1 + z) / 2, weight: 1 / ((1 - z * z) * slope * slope) };
  }),
);

const quarterTurn = (): { sin: number; cos: number; weight: number }[] =>
  gaussLegendre().map(({ at, weight }) => ({
    sin: Math.sin((at * Math.PI) / 2),
    cos: Math.cos((at * Math.PI) / 2),
    weight,
  }));

const overU = (): Direction[] =>
  gaussLegendre().map(({ at, weight }) => ({ u: at, m: Math.sqrt(1 - at * at), weight }));
const overPhi = (): Direction[] =>
  quarterTurn().map(({ sin, cos, weight }) => ({ sin_phi: sin, cos_phi: cos, weight }));

/** By the variables of integration. */
const RULES = {
  theta: () =>
    quarterTurn().map(({ sin, cos, weight }) => ({ u: cos, m: sin, weight: (weight * sin * Math.PI) / 2 })),
  u: overU,
  phi: overPhi,
  'u,phi': () =>
    overU().flatMap((polar) =>
      overPhi().map((azimuth) => ({ ...polar, ...azimuth, weight: polar.weight * azimuth.weight })),
    ),
} satisfies Record<string, () => Direction[]>;

export type Average = keyof typeof RULES;

/** The mean of an integrand in the parameters, x and the COORDINATES. */
export function averagedModel(average: Average, parameterNames: readonly string[], integrand: string): Model {
  const n = parameterNames.length;
  const graph = new Graph();
  const root = lower(graph, integrand, scopeOf(graph, [...parameterNames, 'x'], COORDINATES));
  const directions: Direction[] = RULES[average]();
  const weights = Float64Array.from(directions, ({ weight }) => weight);
  const nodes = COORDINATES.map((name) =>
    Float64Array.from(directions, (direction) => direction[name] ?? NaN),
  );
  return {
    parameterNames,
    effort: weights.length * graph.reachable([root]).length,
    linearParameters: linearParametersOf({ graph, root }, n),
    bind: ([q]) =>
      evaluatorOf(q.length, (order) =>
        averaged(graph, derivativesOf(graph, root, n, order), nodes, weights, q),
      ),
  };
}

function averaged(
  graph: Graph,
  roots: NodeId[],
  nodes: Columns,
  weights: Float64Array,
  q: Float64Array,
): Program {
  // A Hessian holds most of its entries twice.
  const distinct = [...new Set(roots)];
  const places = roots.map((root) => distinct.indexOf(root));
  const program = compileProgram(graph, distinct, nodes);
  const samples = new Float64Array(distinct.length * weights.length);
  const means = new Float64Array(distinct.length);
  return (params, out) => {
    const extended = Float64Array.of(...params, 0);
    for (let i = 0; i < q.length; i++) {
      extended[params.length] = q[i];
      program(extended, samples);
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
