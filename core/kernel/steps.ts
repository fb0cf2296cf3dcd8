/** A graph rewritten as the steps that a kernel takes, each knowing what it depends on. */
import { expandCall } from '../expression/functions/special/expansions.ts';
import type { Graph, GraphNode, NodeId } from '../expression/graph.ts';
import { ARITHMETIC } from './arithmetic.ts';

export interface Step {
  /** A `call` needs a loop of its own; `arithmetic` shares one. */
  readonly kind: 'constant' | 'parameter' | 'predictor' | 'arithmetic' | 'call';
  /** The operation or function. */
  readonly name: string;
  /** A constant's value, or the index of a parameter or predictor. */
  readonly value: number;
  readonly args: readonly Step[];
  /** Steps are numbered so that arguments come first. */
  readonly id: number;
  /** Whether it differs from point to point. If not, it is computed once, outside the loops. */
  readonly varies: boolean;
  readonly usesParameters: boolean;
}

/** A set of steps in which each distinct one exists once. */
export class Steps {
  readonly #steps = new Map<string, Step>();
  readonly #plainProducts: ReadonlySet<NodeId>;

  /** `plainProducts` are chain nodes to be computed as ordinary products. */
  constructor(plainProducts: ReadonlySet<NodeId> = new Set()) {
    this.#plainProducts = plainProducts;
  }

  /** Text that is equal for outputs that are computed in the same way. */
  keyOf(outputs: readonly Step[]): string {
    return [...this.#steps.keys(), ...outputs.map((step) => step.id)].join(';');
  }

  /** The steps for some nodes of a graph. `lowered` holds those that are known, by node. */
  lower(graph: Graph, roots: readonly NodeId[], lowered: Step[] = []): Step[] {
    const missing = new Set(roots.filter((root) => !lowered[root]));
    for (const id of missing) for (const arg of graph.nodes[id].args) if (!lowered[arg]) missing.add(arg);
    for (const id of [...missing].sort((a, b) => a - b)) {
      const node: GraphNode = this.#plainProducts.has(id)
        ? { op: 'mul', args: graph.nodes[id].args }
        : graph.nodes[id];
      const args = node.args.map((arg) => lowered[arg]);
      // Written out in arithmetic, a special function runs as SIMD code. For a single value, a call is quicker.
      const isWorthExpanding = node.op === 'call' && args.some((arg) => arg.varies);
      const expansion = isWorthExpanding ? expandCall(graph, node.name, node.args) : undefined;
      lowered[id] ??=
        expansion === undefined ? this.#lowerNode(node, args) : this.lower(graph, [expansion], lowered)[0];
    }
    return roots.map((root) => lowered[root]);
  }

  apply(name: string, ...args: Step[]): Step {
    if (Object.hasOwn(ARITHMETIC, name)) return this.#intern('arithmetic', name, 0, args);
    // A call reads its arguments from memory, all at the same length.
    const varies = args.some((arg) => arg.varies);
    const stored = args.map((arg) => {
      if (varies) return this.column(arg);
      return arg.kind === 'constant' || arg.kind === 'parameter' ? this.apply('copy', arg) : arg;
    });
    return this.#intern('call', name, 0, stored);
  }

  /** The step's value at every point, even if it is the same at all. */
  column(step: Step): Step {
    return step.varies ? step : this.#intern('arithmetic', 'copy', 0, [step], true);
  }

  #lowerNode(node: GraphNode, args: Step[]): Step {
    switch (node.op) {
      case 'constant':
        return this.#intern(node.op, '', node.value, []);
      case 'parameter':
      case 'predictor':
        return this.#intern(node.op, '', node.index, []);
      case 'div': {
        // Division is slow, and dividing by a power of two is a product, to the bit.
        const { kind, value } = args[1];
        const isExact =
          kind === 'constant' && value === 2 ** Math.round(Math.log2(value)) && 1 / value < Infinity;
        return isExact
          ? this.apply('mul', args[0], this.#intern(kind, '', 1 / value, []))
          : this.apply('div', ...args);
      }
      case 'pow':
        // As steps of their own, the logarithms are shared with the derivatives, and hoisted if they can be.
        return this.apply('pow', ...args, this.apply('log', args[0]), this.apply('logTail', args[0]));
      default:
        return this.apply(node.op === 'call' ? node.name : node.op, ...args);
    }
  }

  #intern(
    kind: Step['kind'],
    name: string,
    value: number,
    args: Step[],
    varies = kind === 'predictor' || args.some((arg) => arg.varies),
  ): Step {
    const key = `${name || kind} ${Object.is(value, -0) ? '-0' : value} ${+varies} ${args.map((arg) => arg.id).join()}`;
    let step = this.#steps.get(key);
    if (!step) {
      const usesParameters = kind === 'parameter' || args.some((arg) => arg.usesParameters);
      step = { kind, name, value, args, id: this.#steps.size, varies, usesParameters };
      this.#steps.set(key, step);
    }
    return step;
  }
}

/** The steps that the roots need, arguments first, looking no further than those that are `given`. */
export function neededBy(roots: readonly Step[], given: ReadonlySet<Step> = new Set()): Step[] {
  const seen = new Set(roots);
  for (const step of seen) if (!given.has(step)) for (const arg of step.args) seen.add(arg);
  return [...seen].sort((a, b) => a.id - b.id);
}

/** The largest parts that depend on the points alone and hold a call. Arithmetic is cheaper to redo than to fetch. */
export function worthPrecomputing(roots: readonly Step[]): Step[] {
  const costly = new Set<Step>();
  const used = [...roots];
  for (const step of neededBy(roots)) {
    if (step.usesParameters) used.push(...step.args);
    else if (step.varies && (step.kind === 'call' || step.args.some((arg) => costly.has(arg))))
      costly.add(step);
  }
  return [...new Set(used)].filter((step) => costly.has(step));
}
