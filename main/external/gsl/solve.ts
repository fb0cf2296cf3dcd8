/** GSL's minimizers, with FitBenchmarking's settings. */
import type { Solution, Task } from '../../../core/minimizers/minimizer.ts';
import type { StopReason } from '../../../core/minimizers/stop-reasons.ts';
import { type Gsl, lastStepOf, type Pointer } from './library.ts';
import { GslSession } from './session.ts';

const MAX_ITERATIONS = 500;
const STEP_TOLERANCE = 1e-4;
const SIMPLEX_TOLERANCE = 1e-4;
const GRADIENT_TOLERANCE = 1e-3;
const FIRST_STEP = 0.1;
const LINE_TOLERANCE = 1e-4;
const GSL_SUCCESS = 0;

/** A solver that has been given its problem. */
interface Solver {
  /** The prefix of its C functions. */
  family: string;
  state: Pointer;
  setStatus: number;
  position(): Pointer;
  convergence(): StopReason | undefined;
}

type MakeSolver = (session: GslSession, id: string, task: Task) => Solver;

const leastSquares: MakeSolver = (session, id, { objective, start }) => {
  const { gsl } = session;
  const family = 'gsl_multifit_fdfsolver';
  const type = gsl.pointer(`${family}_${id}`);
  const state = session.allocate(
    family,
    'void *, size_t, size_t',
    type,
    objective.residualCount,
    start.length,
  );
  const position = (): Pointer => gsl.call(`void *${family}_position(void *)`, state);
  const test = 'int gsl_multifit_test_delta(void *, void *, double, double)';
  return {
    ...{ family, state, position },
    setStatus: gsl.call(
      `int ${family}_set(void *, void *, void *)`,
      state,
      session.squares(),
      session.vector(start),
    ),
    convergence() {
      const status = gsl.call(test, lastStepOf(state), position(), STEP_TOLERANCE, STEP_TOLERANCE);
      return status === GSL_SUCCESS ? 'small-step' : undefined;
    },
  };
};

const simplex: MakeSolver = (session, id, { start }) => {
  const { gsl } = session;
  const family = 'gsl_multimin_fminimizer';
  const state = session.allocate(family, 'void *, size_t', gsl.pointer(`${family}_${id}`), start.length);
  const vectors = [start, start.map(() => 1)].map((values) => session.vector(values));
  return {
    ...{ family, state },
    setStatus: gsl.call(
      `int ${family}_set(void *, void *, void *, void *)`,
      state,
      session.cost(),
      ...vectors,
    ),
    position: () => gsl.call(`void *${family}_x(void *)`, state),
    convergence: () =>
      gsl.call(`double ${family}_size(void *)`, state) < SIMPLEX_TOLERANCE ? 'small-spread' : undefined,
  };
};

const descent: MakeSolver = (session, id, { start }) => {
  const { gsl } = session;
  const family = 'gsl_multimin_fdfminimizer';
  const state = session.allocate(family, 'void *, size_t', gsl.pointer(`${family}_${id}`), start.length);
  const set = `int ${family}_set(void *, void *, void *, double, double)`;
  return {
    ...{ family, state },
    setStatus: gsl.call(
      set,
      state,
      session.costWithGradient(),
      session.vector(start),
      FIRST_STEP,
      LINE_TOLERANCE,
    ),
    position: () => gsl.call(`void *${family}_x(void *)`, state),
    convergence() {
      const gradient = session.read(gsl.call(`void *${family}_gradient(void *)`, state));
      return Math.hypot(...gradient) < GRADIENT_TOLERANCE ? 'small-gradient' : undefined;
    },
  };
};

export function solveWithGsl(gsl: Gsl, id: string, task: Task): Solution {
  const session = new GslSession(gsl, task.objective);
  try {
    const make = id.startsWith('lm') ? leastSquares : id.startsWith('nm') ? simplex : descent;
    const solver = make(session, id, task);
    if (solver.setStatus !== GSL_SUCCESS)
      return { params: task.start, stop: 'non-finite-start', iterations: 0 };
    const iterate = `int ${solver.family}_iterate(void *)`;
    let stop: StopReason | undefined;
    let iterations = 0;
    while (!stop) {
      const status = gsl.call(iterate, solver.state);
      iterations++;
      stop = solver.convergence();
      if (status !== GSL_SUCCESS) stop ??= 'no-progress';
      if (iterations === MAX_ITERATIONS) stop ??= 'iteration-limit';
      if (task.onIteration?.(session.read(solver.position()), NaN)) stop ??= 'stopped-by-caller';
    }
    return { params: session.read(solver.position()), stop, iterations };
  } finally {
    session.close();
  }
}
