import { mathFunctions } from './functions/index.ts';
import { type Operator, OPERATORS } from './operators.ts';

/** A node's position in its graph. Arguments always come before the node that uses them. */
export type NodeId = number;

export type GraphNode =
  | { readonly op: 'constant'; readonly args: readonly NodeId[]; readonly value: number }
  | { readonly op: 'parameter' | 'predictor'; readonly args: readonly NodeId[]; readonly index: number }
  | { readonly op: 'call'; readonly args: readonly NodeId[]; readonly name: string }
  | { readonly op: Operator; readonly args: readonly NodeId[] };

/** One value computed by a graph. */
export interface Expression {
  readonly graph: Graph;
  readonly root: NodeId;
}

/** Whole powers up to this become products, which are faster and within 4 ulp. */
const LARGEST_EXPANDED_POWER = 8;
const COMMUTATIVE: ReadonlySet<Operator> = new Set(['add', 'mul', 'chain', 'equal']);

/** A growing set of expressions in which each distinct subexpression exists once. */
export class Graph {
  readonly nodes: GraphNode[] = [];
  readonly #ids = new Map<string, NodeId>();

  constant(value: number): NodeId {
    return this.#intern(Object.is(value, -0) ? '-0' : String(value), { op: 'constant', args: [], value });
  }

  parameter(index: number): NodeId {
    return this.#intern(`p${index}`, { op: 'parameter', args: [], index });
  }

  predictor(index: number): NodeId {
    return this.#intern(`x${index}`, { op: 'predictor', args: [], index });
  }

  /** The node's value if it is a constant. */
  constantOf(id: NodeId): number | undefined {
    const node = this.nodes[id];
    return node.op === 'constant' ? node.value : undefined;
  }

  add(a: NodeId, b: NodeId): NodeId {
    if (this.constantOf(a) === 0) return b;
    if (this.constantOf(b) === 0) return a;
    return this.#operate('add', a, b);
  }

  sub(a: NodeId, b: NodeId): NodeId {
    if (this.constantOf(b) === 0) return a;
    return this.#operate('sub', a, b);
  }

  mul(a: NodeId, b: NodeId): NodeId {
    if (this.constantOf(a) === 1) return b;
    if (this.constantOf(b) === 1) return a;
    if (this.constantOf(a) === -1) return this.neg(b);
    if (this.constantOf(b) === -1) return this.neg(a);
    return this.#operate('mul', a, b);
  }

  /** A product in which a zero factor wins over an infinite or undefined one. */
  chain(a: NodeId, b: NodeId): NodeId {
    const known = this.constantOf(a) ?? this.constantOf(b);
    if (known === 0) return this.constant(0);
    return Number.isFinite(known) ? this.mul(a, b) : this.#operate('chain', a, b);
  }

  div(a: NodeId, b: NodeId): NodeId {
    if (this.constantOf(b) === 1) return a;
    return this.#operate('div', a, b);
  }

  neg(a: NodeId): NodeId {
    const node = this.nodes[a];
    return node.op === 'neg' ? node.args[0] : this.#operate('neg', a);
  }

  pow(base: NodeId, exponent: NodeId): NodeId {
    const power = this.constantOf(exponent);
    if (power === undefined || this.constantOf(base) !== undefined)
      return this.#operate('pow', base, exponent);
    if (Math.abs(power) > LARGEST_EXPANDED_POWER || !(Number.isInteger(power) || Math.abs(power) === 0.5)) {
      return this.#operate('pow', base, exponent);
    }
    const positive =
      Math.abs(power) === 0.5 ? this.call('sqrt', base) : this.#wholePower(base, Math.abs(power));
    return power < 0 ? this.div(this.constant(1), positive) : positive;
  }

  /** 1 where a < b, else 0. */
  less(a: NodeId, b: NodeId): NodeId {
    return this.#operate('less', a, b);
  }

  lessEqual(a: NodeId, b: NodeId): NodeId {
    return this.#operate('lessEqual', a, b);
  }

  equal(a: NodeId, b: NodeId): NodeId {
    return this.#operate('equal', a, b);
  }

  /** `whenTrue` where the condition is not 0. The other branch may be NaN without harm. */
  select(condition: NodeId, whenTrue: NodeId, whenFalse: NodeId): NodeId {
    if (whenTrue === whenFalse) return whenTrue;
    const known = this.constantOf(condition);
    if (known !== undefined) return known === 0 ? whenFalse : whenTrue;
    return this.#operate('select', condition, whenTrue, whenFalse);
  }

  call(name: string, ...args: NodeId[]): NodeId {
    const { evaluate } = mathFunctions.get(name);
    return this.#fold(evaluate, args) ?? this.#intern(`${name}(${args.join()}`, { op: 'call', args, name });
  }

  /** The nodes that the roots depend on, roots included, in an order fit for evaluation. */
  reachable(roots: readonly NodeId[]): NodeId[] {
    const seen = new Set(roots);
    for (const id of seen) for (const arg of this.nodes[id].args) seen.add(arg);
    return [...seen].sort((a, b) => a - b);
  }

  #wholePower(base: NodeId, power: number): NodeId {
    if (power <= 1) return power === 0 ? this.constant(1) : base;
    const half = this.#wholePower(base, power >> 1);
    const square = this.mul(half, half);
    return power % 2 ? this.mul(square, base) : square;
  }

  #operate(op: Operator, ...args: NodeId[]): NodeId {
    if (COMMUTATIVE.has(op) && args[0] > args[1]) args.reverse();
    return this.#fold(OPERATORS[op], args) ?? this.#intern(`${op} ${args.join()}`, { op, args });
  }

  #fold(evaluate: (...values: number[]) => number, args: readonly NodeId[]): NodeId | undefined {
    const values = args.map((arg) => this.constantOf(arg));
    return values.every((value) => value !== undefined) ? this.constant(evaluate(...values)) : undefined;
  }

  #intern(key: string, node: GraphNode): NodeId {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.nodes.push(node) - 1;
      this.#ids.set(key, id);
    }
    return id;
  }
}
