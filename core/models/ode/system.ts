/**
 * A system y′ = f(t, y; p) as expressions, and its forward sensitivities.
 * The graph's parameters are the n model parameters, then t, then the states.
 */
import { differentiate } from '../../expression/differentiate.ts';
import { Graph, type NodeId } from '../../expression/graph.ts';
import { lower } from '../../expression/lower.ts';
import { scopeOf } from '../formula.ts';

interface Equations {
  readonly kind: 'ode';
  readonly parameterNames: readonly string[];
  readonly time: string;
  readonly states: readonly { readonly name: string; readonly rate: string }[];
  /** Names for parts of the formulas. Each may use those before it. */
  readonly where: readonly { readonly name: string; readonly formula: string }[];
  /** One formula for each y column. */
  readonly observed: readonly string[];
}

/** The states against time, which is x, from initial values that are formulas in the parameters. */
export interface TrajectorySpec extends Equations {
  readonly startTime: number;
  readonly initial: readonly string[];
}

/** Each point's x columns hold its initial states, and is observed `step` later. */
export interface StateToStateSpec extends Equations {
  readonly step: number;
}

export type OdeSpec = TrajectorySpec | StateToStateSpec;

export interface System {
  readonly graph: Graph;
  readonly n: number;
  readonly rates: readonly NodeId[];
  /** For a state-to-state system, the states' own initial values are 0 here and come from the data. */
  readonly initial: readonly NodeId[];
  readonly observed: readonly NodeId[];
}

export function systemOf(spec: OdeSpec): System {
  const graph = new Graph();
  const scope = scopeOf(
    graph,
    [...spec.parameterNames, spec.time, ...spec.states.map(({ name }) => name)],
    [],
  );
  const read = (formula: string): NodeId => lower(graph, formula, scope);
  for (const { name, formula } of spec.where) scope.set(name, read(formula));
  return {
    graph,
    n: spec.parameterNames.length,
    rates: spec.states.map(({ rate }) => read(rate)),
    initial: 'initial' in spec ? spec.initial.map(read) : spec.states.map(() => graph.constant(0)),
    observed: spec.observed.map(read),
  };
}

/** The system with ∂y/∂p_j appended to its states for each j, observing the derivatives of what it observed. */
export function withSensitivities({ graph, n, rates, initial, observed }: System): System {
  const state = (k: number): NodeId => graph.parameter(n + 1 + k);
  const totalDerivatives = (roots: readonly NodeId[]): NodeId[] => {
    const byState = rates.map((_, k) => differentiate(graph, roots, state(k)));
    return Array.from({ length: n }, (_, j) =>
      differentiate(graph, roots, graph.parameter(j)).map((direct, i) =>
        byState.reduce(
          (sum, slopes, k) => graph.add(sum, graph.chain(slopes[i], state((j + 1) * rates.length + k))),
          direct,
        ),
      ),
    ).flat();
  };
  return {
    graph,
    n,
    rates: [...rates, ...totalDerivatives(rates)],
    initial: [...initial, ...totalDerivatives(initial)],
    observed: totalDerivatives(observed),
  };
}

const STEPWISE = new Set(['less', 'lessEqual', 'equal', 'sign', 'floor', 'ceil']);

/**
 * Whether a rate may jump at a time that depends on the parameters, directly or through a state.
 * Forward sensitivities would miss the jump's movement.
 */
export function hasMovingSwitch({ graph, n, rates }: System): boolean {
  const [timed, moving] = [new Set<NodeId>(), new Set<NodeId>()];
  return graph.reachable(rates).some((id) => {
    const node = graph.nodes[id];
    const leaf = node.op === 'parameter' ? node.index : NaN;
    if (leaf >= n || node.args.some((arg) => timed.has(arg))) timed.add(id);
    if (leaf < n || leaf > n || node.args.some((arg) => moving.has(arg))) moving.add(id);
    return STEPWISE.has(node.op === 'call' ? node.name : node.op) && timed.has(id) && moving.has(id);
  });
}
