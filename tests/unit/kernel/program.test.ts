import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gradientOf, hessianOf } from '../../../core/expression/differentiate.ts';
import { mathFunctions } from '../../../core/expression/functions/index.ts';
import type { Graph, NodeId } from '../../../core/expression/graph.ts';
import { canCompile } from '../../../core/kernel/index.ts';
import { threadMemory } from '../../../core/kernel/memory.ts';
import { plainProgram } from '../../../core/kernel/plain.ts';
import type { Columns, Program } from '../../../core/kernel/program.ts';
import { simdProgram } from '../../../core/kernel/simd.ts';
import { Random } from '../../../core/random.ts';
import { expectClose } from '../../support/close.ts';
import { expressionOf, formulas } from '../../support/formulas.ts';

const EXACT = [
  '#+#',
  '#-#',
  '#*#',
  '#/#',
  '-#',
  '#^3',
  '#^-2',
  'sqrt#',
  'abs#',
  'sign#',
  'floor#',
  'ceil#',
].concat(['min(#,#)', 'max(#,#)', '#<#', '#>=#', '#==#', '#?#:#', 'atan2(#,#)', 'cbrt#', 'log10#']);
const SMOOTH = [
  '#+#',
  '#-#',
  '#*#',
  '#/(2+#^2)',
  'exp(sin#)',
  'cos#',
  'log(2+#^2)',
  '(1.5+sin#)^cos#',
  'atan#',
];

function run(program: Program, params: ArrayLike<number>, size: number) {
  const out = new Float64Array(size + 1).fill(7);
  program(Float64Array.from(params), out);
  return out;
}

function bothWays(graph: Graph, roots: NodeId[], x: Columns, params: ArrayLike<number>) {
  const [simd, plain] = [simdProgram, plainProgram].map((compile) =>
    run(compile(graph, roots, x), params, roots.length * x[0].length),
  );
  return { simd, plain };
}

function withDerivatives(formula: string, x: Columns, params: number[]) {
  const { graph, root } = expressionOf(formula);
  const gradient = gradientOf(graph, root, 3);
  return bothWays(graph, [root, ...gradient, ...hessianOf(graph, gradient).flat()], x, params);
}

function cases(templates: string[], value: fc.Arbitrary<number>) {
  const points = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 21, size: 'max' });
  const columns = points.map((rows) => [0, 1].map((k) => Float64Array.from(rows, (row) => row[k])));
  return fc.tuple(formulas(templates, 4), columns, fc.tuple(value, value, value));
}

const grid = (m: number) => Float64Array.from({ length: m }, (_, i) => 0.5 + i / 64);
const moderate = fc.integer({ min: -3000, max: 3000 }).map((value) => value / 1000);

function lorentzians(count: number) {
  const names = Array.from({ length: count }, (_, k) => [`h${k}`, `m${k}`, `w${k}`]);
  return expressionOf(names.map(([h, m, w]) => `${h}/(1+((x-${m})/${w})^2)`).join('+'), names.flat());
}

describe('the SIMD kernel against the plain evaluator', () => {
  it('is what compileProgram uses here', () => expect(canCompile()).toBe(true));

  it('agrees to the bit on arithmetic and its derivatives, whatever the numbers', () => {
    const value = fc.oneof(moderate, fc.double(), fc.constantFrom(0, -0, 1, Infinity, -Infinity, NaN));
    const property = fc.property(cases(EXACT, value), ([formula, x, params]) => {
      const { simd, plain } = withDerivatives(formula, x, params);
      expect([...simd]).toEqual([...plain]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('agrees to rounding on formulas with exp, log, pow, sin and cos', () => {
    const property = fc.property(cases(SMOOTH, moderate), ([formula, x, params]) => {
      const { simd, plain } = withDerivatives(formula, x, params);
      expectClose(simd, plain, 1e-11, 1e-12);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it.each(mathFunctions.all())('calls $id on points, parameters and both', ({ id, arity }) => {
    for (const args of [
      ['x', 'x/2', 'x/3', 'x/4'],
      ['a', 'b', 'c', 'a'],
      ['a*x', 'b', '2', 'x'],
    ]) {
      const { graph, root } = expressionOf(`${id}(${args.slice(0, arity).join()})`);
      const { simd, plain } = bothWays(graph, [root], [grid(45)], [0.7, 1.1, 0.3]);
      expectClose(simd, plain, 1e-14);
    }
  });

  it.each([0, 1, 2, 3, 16, 17, 255, 256, 257, 513, 1000])('fills exactly %i points', (m) => {
    const { simd, plain } = withDerivatives(
      'a*x^b + exp(c)*log(1+x) + t',
      [grid(m), grid(m)],
      [2, 1.5, 0.25],
    );
    expectClose(simd, plain, 1e-14);
  });

  it('gives roots that are constants, parameters, predictors or repeated', () => {
    const { graph, root } = expressionOf('exp(a)');
    const roots = [graph.constant(0), graph.parameter(1), root, graph.predictor(0), graph.constant(0), root];
    const out = run(simdProgram(graph, roots, [Float64Array.of(4, 5)]), [0, 3], 12);
    expect([...out]).toEqual([0, 0, 3, 3, 1, 1, 4, 5, 0, 0, 1, 1, 7]);
  });

  it('reads live columns anew on every call', () => {
    const { graph, root } = expressionOf('a*exp(x)');
    const x = Float64Array.of(1);
    const program = simdProgram(graph, [root], [x], { live: true });
    x[0] = 0;
    expect(run(program, [3], 1)[0]).toBe(3);
  });

  it('gives the Hessian of 33 Lorentzians', () => {
    const { graph, root } = lorentzians(33);
    const random = new Random(3);
    const params = Array.from({ length: 99 }, () => random.uniform(0.5, 2));
    const { simd, plain } = bothWays(
      graph,
      hessianOf(graph, gradientOf(graph, root, 99)).flat(),
      [grid(19)],
      params,
    );
    expectClose(simd, plain, 0);
  });

  it('compiles a formula of 5,000 terms', () => {
    const { graph, root } = expressionOf(Array.from({ length: 5000 }, (_, k) => `sin(a*x+${k})`).join('+'));
    const { simd, plain } = bothWays(graph, [root], [grid(35)], [0.3]);
    expectClose(simd, plain, 0, 1e-12);
  });
});

describe('the shared memory', () => {
  it('serves programs in turn, before and after it grows', () => {
    const { graph, root } = expressionOf('a*sin(x) + b');
    const programs = [40, 40, 300].map((m, k) => simdProgram(graph, [root], [grid(m).map((x) => x + k)]));
    const results = () => programs.map((program) => run(program, [2, 3], 300));
    const before = results();
    expectClose(before[1][0], 2 * Math.sin(1.5) + 3, 1e-15);

    const size = threadMemory().buffer.byteLength;
    const many = Array.from({ length: size / 256 }, (_, k) => graph.add(root, graph.constant(k)));
    run(programs[0], [0, 0], 40);
    run(simdProgram(graph, many, [grid(1)]), [0, 0], many.length);
    expect(threadMemory().buffer.byteLength).toBeGreaterThan(size);
    expect(results()).toEqual(before);
  });

  it('does not grow with the number of binds or of points', () => {
    const size = threadMemory().buffer.byteLength;
    const { graph, root } = expressionOf('a*x^b');
    for (let bind = 0; bind < 5000; bind++) run(simdProgram(graph, [root], [grid(50)]), [1, 2], 50);
    const out = run(simdProgram(graph, [root], [grid(1e6)]), [3, 2], 1e6);
    expectClose(out[1e6 - 1], 3 * (0.5 + (1e6 - 1) / 64) ** 2, 1e-15);
    expect(threadMemory().buffer.byteLength).toBe(size);
  });
});
