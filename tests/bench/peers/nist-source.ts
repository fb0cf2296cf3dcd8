/**
 * The NIST problems as C and Python source. The peers get the same derivatives as we do, with the same shared
 * subexpressions, and with what depends on the parameters alone taken out of the loop.
 */
import { gradientOf } from '../../../core/expression/differentiate.ts';
import type { Graph, GraphNode } from '../../../core/expression/graph.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import type { Problem } from '../../../core/problem/problem.ts';

const INFIX: Record<string, string> = { add: '+', sub: '-', mul: '*', chain: '*', div: '/' };

/** Valid in both languages. `x0` and `x1` are the predictors. */
function textOf(node: GraphNode) {
  const args = node.args.map((id) => `v${id}`);
  if (node.op === 'constant') return node.value.toExponential();
  if (node.op === 'parameter') return `p[${node.index}]`;
  if (node.op === 'predictor') return `x${node.index}`;
  if (node.op === 'neg') return `-${args[0]}`;
  if (node.op in INFIX) return args.join(` ${INFIX[node.op]} `);
  return `${node.op === 'call' ? node.name : node.op}(${args.join(', ')})`;
}

function assignments(graph: Graph, roots: number[]) {
  const varies = new Set<number>();
  const [once, perPoint]: string[][] = [[], []];
  for (const id of graph.reachable(roots)) {
    const node = graph.nodes[id];
    if (node.op === 'predictor' || node.args.some((arg) => varies.has(arg))) varies.add(id);
    (varies.has(id) ? perPoint : once).push(`v${id} = ${textOf(node)}`);
  }
  return { once, perPoint };
}

function partsOf(problem: Problem) {
  const { graph, root } = buildModel(problem.model).expression!;
  return { graph, root, gradient: gradientOf(graph, root, problem.parameterNames.length) };
}

/** Defines CASES, for minpack-nist.c. */
export function nistInC(problems: Problem[]) {
  const array = (values: ArrayLike<number>) => `(const double[]){${Array.from(values).join(', ')}}`;
  const callbacks = problems.map((problem) => {
    const { graph, root, gradient } = partsOf(problem);
    const loop = (roots: number[], stores: string[]) => {
      const { once, perPoint } = assignments(graph, roots);
      const declare = (lines: string[]) => lines.map((line) => `double ${line};`).join(' ');
      const predictors = problem.x.map((_, k) => `x${k} = x[${k} * m + i]`);
      return `{ ${declare(once)} for (int i = 0; i < m; i++) { ${declare([...predictors, ...perPoint])} ${stores.join(' ')} } }`;
    };
    const values = loop([root], [`r[i] = v${root} - y[i];`]);
    const slopes = loop(
      gradient,
      gradient.map((id, j) => `jacobian[${j} * stride + i] = v${id};`),
    );
    return `CALLBACK(${problem.name}) { if (task == 1) ${values} else ${slopes} return 0; }`;
  });
  const cases = problems.flatMap(({ name, x, y, starts }) =>
    starts.map((start) => {
      const arrays = [x.flatMap((column) => [...column]), y, start].map(array);
      return `{${name}, ${y.length}, ${start.length}, ${arrays.join(', ')}}`;
    }),
  );
  return `${callbacks.join('\n')}\nstatic const Case CASES[] = {${cases.join(',\n')}};\n`;
}

/** Defines CASES, for scipy_nist.py. */
export function nistInPython(problems: Problem[]) {
  const array = (values: ArrayLike<number>) => `array([${Array.from(values).join(', ')}], float)`;
  const lines = problems.flatMap((problem) => {
    const { graph, root, gradient } = partsOf(problem);
    const define = (name: string, roots: number[], result: string) => {
      const { once, perPoint } = assignments(graph, roots);
      const header = `def ${name}(p, y, ${problem.x.map((_, k) => `x${k}`).join(', ')}):`;
      return [header, ...[...once, ...perPoint, `return ${result}`].map((line) => `    ${line}`)];
    };
    const columns = gradient.map((id) => `v${id}`).join(', ');
    const data = [problem.y, ...problem.x].map(array).join(', ');
    return [
      ...define('residuals', [root], `v${root} - y`),
      ...define('jacobian', gradient, `column_stack(broadcast_arrays(${columns}))`),
      ...problem.starts.map((start) => `CASES.append((residuals, jacobian, ${array(start)}, (${data})))`),
    ];
  });
  const imports =
    'arctan as atan, array, broadcast_arrays, column_stack, cos, exp, log, power as pow, sin, sqrt';
  return [`from numpy import ${imports}`, 'CASES = []', ...lines, ''].join('\n');
}
