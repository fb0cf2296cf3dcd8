/**
 * The strong-collision model on Mantid's grid, whose discretisation defines the function.
 * With bin width ε, h = νε and the static curve g, let u_k = Asym (1-h)^(k-1) g(kε) and v_k = h (1-h)^(k-1) g(kε).
 * The table is G = u + v∗G, with (v∗G)_k = Σ v_j G_(k-j) over 0 < j < k.
 * By the product rule, each derivative of G solves the same equation with another u.
 */
import type { Program } from '../../../kernel/program.ts';
import { evaluatorOf, METHODS, type Order } from '../../derivative-orders.ts';
import { formulaModel } from '../../formula.ts';
import type { Evaluator, Model } from '../../model.ts';
import type { Recipe } from '../entry.ts';
import { writtenOut } from '../formula-text.ts';

const PARAMETERS = { Asym: 0.2, Delta: 0.2, Field: 0, Nu: 0 };
const NAMES = Object.keys(PARAMETERS);
const N = NAMES.length;
const NU = NAMES.indexOf('Nu');
/** In µs. Later times continue the table's last interval. */
const TABLE_END = 32.768;
/** The muon's gyromagnetic ratio, in MHz per gauss. */
const MUON_RATIO = 0.01355342;

/** Unlike abs, it has a slope at 0, so that a fit can leave a start of 0. */
const size = (name: string): string => `${name} < 0 ? -${name} : ${name}`;

const STATIC_CURVE = {
  D: size('Delta'),
  F: size('Field'),
  envelope: 'exp(-(D*t)^2/2)',
  zeroField: '0.3333333333 + 0.6666666667*(1 - (D*t)^2)*envelope',
  omega: `2*pi*${MUON_RATIO}*max(F, 2*D)`,
  r: '(D/omega)^2',
  a: 'omega/(sqrt(2)*D)',
  b: 'D*t/sqrt(2)',
  // D·∫ exp(-D²τ²/2) sin ωτ dτ from 0 to t, in closed form.
  integral: 'sqrt(pi/2)*(imw(a, 0) - envelope*(cos(omega*t)*imw(a, b) + sin(omega*t)*rew(a, b)))',
  K: '1 - 2*r*(1 - envelope*cos(omega*t)) + (t > 0 ? 2*r*D/omega*integral : 0)',
  g: 'D == 0 ? 1 : F > 2*D ? K : zeroField + (K - zeroField)*F/(2*D)',
};

/** Adds a∗b to `sum`. With `sum` as b, it solves sum = (its old value) + a∗sum. */
function convolveInto(sum: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let k = 2; k < sum.length; k++) {
    let total = 0;
    for (let j = 1; j < k; j++) total += a[j] * b[k - j];
    sum[k] += total;
  }
}

/** Returns the columns of G's derivatives of one order. */
function tableOf(u: Evaluator, v: Evaluator, order: Order): (params: Float64Array) => Float64Array[] {
  const methods = METHODS.slice(0, order + 1);
  const [tables, weights] = [u, v].map(() =>
    methods.map((_, level) => new Float64Array(N ** level * u.size)),
  );
  const [G, V] = [tables, weights].map((levels) =>
    levels.map((all, level) =>
      Array.from({ length: N ** level }, (_, j) => all.subarray(j * u.size, (j + 1) * u.size)),
    ),
  );
  return (params) => {
    methods.forEach((method, level) => {
      u[method]?.(params, tables[level]);
      v[method]?.(params, weights[level]);
      G[level].forEach((column, j) => {
        if (level > 0) convolveInto(column, V[level][j], G[0][0]);
        if (level > 1) {
          const [first, second] = [Math.floor(j / N), j % N];
          convolveInto(column, V[1][first], G[1][second]);
          convolveInto(column, V[1][second], G[1][first]);
        }
        convolveInto(column, V[0][0], column);
      });
    });
    return G[order];
  };
}

function build(binWidth: number): Model {
  const onGrid = { t: `x*${binWidth}`, h: `(${size('Nu')})*${binWidth}`, ...STATIC_CURVE };
  const source = formulaModel(writtenOut('x == 0 ? Asym : Asym*(1 - h)^(x - 1)*g', onGrid), NAMES);
  const weight = formulaModel(writtenOut('h*(1 - h)^(x - 1)*g', onGrid), NAMES);
  const still = formulaModel(writtenOut('Asym*g', { t: 'x', ...STATIC_CURVE }), NAMES);
  const lastInterval = Math.ceil(TABLE_END / binWidth) - 2;
  return {
    parameterNames: NAMES,
    // The table, shared among about a thousand points.
    effort: lastInterval ** 2 / 1000,
    linearParameters: [0],
    bind([x]) {
      const places = x.map((time) => Math.abs(time) / binWidth);
      const intervals = Int32Array.from(places, (place) => Math.min(place, lastInterval));
      const grid = [
        Float64Array.from({ length: intervals.reduce((a, b) => Math.max(a, b), 0) + 2 }, (_, k) => k),
      ];
      const [u, v, withoutHops] = [source.bind(grid), weight.bind(grid), still.bind([x])];
      const programOf = (order: Order): Program => {
        const table = tableOf(u, v, order);
        return (params, out) => {
          // With no hops the static curve is used as it is, and only derivatives by Nu need the table.
          const isStatic = params[NU] === 0;
          if (isStatic) withoutHops[METHODS[order]]?.(params, out);
          if (isStatic && order === 0) return;
          table(params).forEach((column, j) => {
            if (isStatic && j % N !== NU && Math.floor(j / N) !== NU) return;
            intervals.forEach((k, i) => {
              out[j * x.length + i] = column[k] + (places[i] - k) * (column[k + 1] - column[k]);
            });
          });
        };
      };
      return evaluatorOf(x.length, programOf);
    },
  };
}

export function dynamicKuboToyabe(binWidth: number): Recipe {
  return {
    parameters: PARAMETERS,
    formula: 'Asym*kubo_toyabe(x, Delta, Field, Nu)',
    computed: () => build(binWidth),
  };
}
