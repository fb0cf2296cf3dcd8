/** Models that integrate differential equations. Where the integration fails, they give NaN. */
import type { NodeId } from '../../expression/graph.ts';
import { compileProgram } from '../../kernel/index.ts';
import type { Columns, Program } from '../../kernel/program.ts';
import { lazy } from '../../lazy.ts';
import { evaluatorOf } from '../derivative-orders.ts';
import type { ModelKind } from '../model.ts';
import { Integrator } from './integrator.ts';
import {
  hasMovingSwitch,
  type OdeSpec,
  type StateToStateSpec,
  type System,
  systemOf,
  type TrajectorySpec,
  withSensitivities,
} from './system.ts';

/** The steps allowed to one evaluation, and those that each point adds. */
const STEPS = 100_000;
const STEPS_PER_TIME = 2;
const STEPS_PER_ROW = 1000;

/** For estimates of cost: the steps that a point usually takes, and the operations in each for one state. */
const USUAL_STEPS = { row: 30, time: 5 };
const EFFORT_PER_STEP = 200;

const ONE_POINT = [new Float64Array(1)];

interface Solution {
  integrator: Integrator;
  initial: Float64Array;
  /** Writes what is observed now as the outputs of one point. */
  record(point: number, out: Float64Array): void;
}

type Sweep = (solution: Solution, out: Float64Array) => void;

/** Outward from the start time, in both directions, whatever the order of the points. */
function trajectory({ startTime }: TrajectorySpec, [times]: Columns): Sweep {
  const byTime = [...times.keys()]
    .filter((i) => Number.isFinite(times[i]))
    .sort((i, j) => times[i] - times[j]);
  const passes = [
    byTime.filter((i) => times[i] >= startTime),
    byTime.filter((i) => times[i] < startTime).reverse(),
  ];
  return ({ integrator, initial, record }, out) => {
    for (const points of passes) {
      integrator.budget = STEPS + STEPS_PER_TIME * points.length;
      integrator.start(startTime, initial);
      for (const i of points) {
        if (!integrator.advanceTo(times[i])) break;
        record(i, out);
      }
    }
  };
}

function stateToState({ step }: StateToStateSpec, x: Columns): Sweep {
  return ({ integrator, initial, record }, out) => {
    integrator.budget = STEPS;
    for (let i = 0; i < x[0].length && integrator.budget >= 0; i++) {
      integrator.budget = Math.min(STEPS, integrator.budget + STEPS_PER_ROW);
      x.forEach((column, k) => (initial[k] = column[i]));
      integrator.start(0, initial);
      if (integrator.advanceTo(step)) record(i, out);
    }
  };
}

function programOf(spec: OdeSpec, system: System, x: Columns): Program {
  const compile = (roots: readonly NodeId[]): Program => compileProgram(system.graph, roots, ONE_POINT);
  const [startOf, observe] = [compile(system.initial), compile(system.observed)];
  const integrator = new Integrator(compile(system.rates), system.n, system.rates.length, spec.states.length);
  const outputs = spec.observed.length;
  const size = x[0].length * outputs;
  const seen = new Float64Array(system.observed.length);
  const solution: Solution = {
    integrator,
    initial: new Float64Array(system.initial.length),
    record(point, out) {
      observe(integrator.point, seen);
      for (let k = 0; k < seen.length; k++)
        out[Math.floor(k / outputs) * size + point * outputs + (k % outputs)] = seen[k];
    },
  };
  const sweep = 'step' in spec ? stateToState(spec, x) : trajectory(spec, x);
  return (params, out) => {
    out.fill(NaN, 0, seen.length * x[0].length);
    integrator.point.set(params);
    startOf(integrator.point, solution.initial);
    sweep(solution, out);
  };
}

export const odeKind: ModelKind<OdeSpec> = {
  id: 'ode',
  build(spec) {
    const system = systemOf(spec);
    const first = lazy(() => withSensitivities(system));
    const byOrder = [() => system, first, lazy(() => withSensitivities(first()))];
    const highest = hasMovingSwitch(system) ? 0 : 2;
    return {
      parameterNames: spec.parameterNames,
      effort: USUAL_STEPS['step' in spec ? 'row' : 'time'] * EFFORT_PER_STEP,
      bind: (x) =>
        evaluatorOf(
          x[0].length * spec.observed.length,
          (order) => programOf(spec, byOrder[order](), x),
          highest,
        ),
    };
  },
};
