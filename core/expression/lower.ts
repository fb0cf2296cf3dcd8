/** A syntax tree to graph nodes. */
import { InputError } from '../errors.ts';
import { didYouMean } from '../registry.ts';
import { mathFunctions } from './functions/index.ts';
import type { Graph, NodeId } from './graph.ts';
import { parseFormula, type Syntax } from './parse.ts';

/** What the names in a formula stand for. They take precedence over CONSTANTS. */
export type Scope = ReadonlyMap<string, NodeId>;

/** `e` is left out: it is a common name for a parameter. */
export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['_pi', Math.PI],
  ['_e', Math.E],
  ...['np', 'numpy', 'math'].flatMap((module): [string, number][] => [
    [`${module}.pi`, Math.PI],
    [`${module}.e`, Math.E],
  ]),
]);

const SPELLINGS = new Map([
  ['ln', 'log'],
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
  ['arctan2', 'atan2'],
  ['arcsinh', 'asinh'],
  ['arccosh', 'acosh'],
  ['arctanh', 'atanh'],
  ['erfc_scaled', 'erfcx'],
]);

/** A function that is written with others. With no arity it takes any number of arguments. */
interface Shorthand {
  arity?: number;
  build(g: Graph, args: NodeId[]): NodeId;
}

const total = (g: Graph, args: NodeId[]): NodeId => args.reduce((a, b) => g.add(a, b));

const SHORTHANDS = new Map<string, Shorthand>([
  ['pow', { arity: 2, build: (g, [a, b]) => g.pow(a, b) }],
  ['ifelse', { arity: 3, build: (g, [condition, a, b]) => g.select(condition, a, b) }],
  ['rint', { arity: 1, build: (g, [a]) => g.call('floor', g.add(a, g.constant(0.5))) }],
  ['min', { build: (g, args) => args.reduce((a, b) => g.call('min', a, b)) }],
  ['max', { build: (g, args) => args.reduce((a, b) => g.call('max', a, b)) }],
  ['sum', { build: total }],
  ['avg', { build: (g, args) => g.div(total(g, args), g.constant(args.length)) }],
]);

const not = (g: Graph, a: NodeId): NodeId => g.equal(a, g.constant(0));

const INFIX: Record<string, (g: Graph, a: NodeId, b: NodeId) => NodeId> = {
  '+': (g, a, b) => g.add(a, b),
  '-': (g, a, b) => g.sub(a, b),
  '*': (g, a, b) => g.mul(a, b),
  '/': (g, a, b) => g.div(a, b),
  '<': (g, a, b) => g.less(a, b),
  '>': (g, a, b) => g.less(b, a),
  '<=': (g, a, b) => g.lessEqual(a, b),
  '>=': (g, a, b) => g.lessEqual(b, a),
  '==': (g, a, b) => g.equal(a, b),
  '!=': (g, a, b) => not(g, g.equal(a, b)),
  '&&': (g, a, b) => not(g, g.add(not(g, a), not(g, b))),
  '||': (g, a, b) => not(g, g.mul(not(g, a), not(g, b))),
};

/** Function names are read in any letter case. */
export function canonicalFunctionName(name: string): string {
  return SPELLINGS.get(name.toLowerCase()) ?? name.toLowerCase();
}

export function lower(graph: Graph, formula: string | Syntax, scope: Scope): NodeId {
  const syntax = typeof formula === 'string' ? parseFormula(formula) : formula;
  const child = (inner: Syntax): NodeId => lower(graph, inner, scope);
  switch (syntax.kind) {
    case 'number':
      return graph.constant(syntax.value);
    case 'name':
      return lowerName(graph, syntax, scope);
    case 'call':
      return lowerCall(graph, syntax, syntax.args.map(child));
    case 'negate':
      return graph.neg(child(syntax.operand));
    case 'power':
      return graph.pow(child(syntax.base), child(syntax.exponent));
    case 'choice':
      return graph.select(child(syntax.condition), child(syntax.whenTrue), child(syntax.whenFalse));
    case 'run':
      return syntax.rest.reduce(
        (left, { operator, operand }) => INFIX[operator](graph, left, child(operand)),
        child(syntax.first),
      );
  }
}

function lowerName(graph: Graph, { name, column }: { name: string; column: number }, scope: Scope): NodeId {
  const bound = scope.get(name);
  if (bound !== undefined) return bound;
  const constant = CONSTANTS.get(name);
  if (constant !== undefined) return graph.constant(constant);
  throw new InputError(`Unknown name "${name}".${didYouMean(name, scope.keys())}`, { column });
}

function lowerCall(graph: Graph, { name, column }: { name: string; column: number }, args: NodeId[]): NodeId {
  const id = canonicalFunctionName(name);
  const shorthand = SHORTHANDS.get(id);
  const definition = shorthand ?? mathFunctions.find(id);
  if (!definition) {
    const known = [...mathFunctions.all().map((entry) => entry.id), ...SHORTHANDS.keys()];
    const bare = name.slice(name.lastIndexOf('.') + 1);
    const hint =
      didYouMean(bare === name ? name : canonicalFunctionName(bare), known) ||
      ` To multiply, write ${name}*(…).`;
    throw new InputError(`Unknown function "${name}".${hint}`, { column });
  }
  const { arity = args.length } = definition;
  if (args.length !== arity) {
    const wanted = arity === 1 ? '1 argument' : `${arity} arguments`;
    throw new InputError(`${name} takes ${wanted}, not ${args.length}.`, { column });
  }
  return shorthand ? shorthand.build(graph, args) : graph.call(id, ...args);
}
