/**
 * The structure factor of a semiflexible chain with excluded volume, of contour length `length` and Kuhn length
 * `kuhn_length`: Pedersen and Schurtenberger (1996), with the continuity of Chen, Butler and Magid (2006).
 */
import { differentiate } from '../../../expression/differentiate.ts';
import { Graph, type NodeId } from '../../../expression/graph.ts';
import { lower } from '../../../expression/lower.ts';
import { expressionModel } from '../../expression-model.ts';
import { scopeOf } from '../../formula.ts';
import type { Model } from '../../model.ts';
import { transplant } from '../../transplant.ts';
import { writtenOut } from '../formula-text.ts';

const debye = (v: string): string => `exprel(2, -${v})`;
const crossover = (s: string): string => `(1 + tanh((${s} - 1.523)/0.1477))/2`;
const coil = (s: string): string =>
  `((1 - ${crossover(s)})*${debye(`${s}^2`)} + ${crossover(s)}*(1.22*p + 0.4288*p^2 - 1.651*p^3))`.replace(
    /\bp\b/g,
    `(${s}^(-1/0.585))`,
  );

const PARTS = {
  n: 'length/kuhn_length',
  isLong: 'n > 4',
  Rg2: 'length*kuhn_length/6*(1 + (n/3.12)^2 + (n/8.67)^3)^(0.176/3)',
  // Rg² (1 - 1.5/n + 1.5/n² - 0.75 (1 - exp(-2n))/n³), which cancels for a stiff rod.
  Rs2: 'Rg2*n/2*exprel(4, -2*n)',
  s: 'x*sqrt(Rg2)',
  // 7/s² (1 - exp(-s²)) likewise, at small q.
  Y: '(n > 10 ? 3.06*n^(-0.44) : 1)/(15*n)*(4 + 7*exprel(1, -s^2) - 11*exp(-s^2))',
  short: debye('x^2*Rs2'),
  q0: '(isLong ? 3.1 : max(1.9/sqrt(Rs2), 3))/kuhn_length',
  p1: 'isLong ? 4.12 : 5.36',
  p2: 'isLong ? 4.42 : 5.62',
  rod: 'pi/(x*length)',
  // U and U_slope are S0 - rod and its derivative, at q0.
  a2: '(q0*U_slope + p1*U)/(p1 - p2)',
};

const LESS_ROD = `(isLong ? ${coil('s')} + Y : short) - rod`;
const BELOW = `isLong ? (${coil('(1.05*s)')} < ${coil('s')} ? ${coil('s')} : (1 - ${crossover('s')})*${debye('s^2')}) + Y : short`;
const BEYOND = '(U - a2)*(x/q0)^(-p1) + a2*(x/q0)^(-p2) + rod';

export function chainModel(): Model {
  const names = ['length', 'kuhn_length'];
  const graph = new Graph();
  const scope = scopeOf(graph, names, ['x']);
  const read = (formula: string): NodeId => lower(graph, writtenOut(formula, PARTS), scope);
  const [lessRod, q0] = [read(LESS_ROD), read('q0')];
  const atCrossover = (root: NodeId): NodeId => transplant(graph, { graph, root }, { predictor: () => q0 });
  scope.set('U', atCrossover(lessRod));
  scope.set('U_slope', atCrossover(differentiate(graph, [lessRod], graph.predictor(0))[0]));
  return expressionModel({ graph, root: read(`x <= q0 ? (${BELOW}) : ${BEYOND}`) }, names);
}
