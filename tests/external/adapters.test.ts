import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import type { Problem } from '../../core/problem/problem.ts';
import { packages, WITHOUT_ADAPTER } from '../../main/external/packages/index.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { Workbench } from '../../main/workbench/workbench.ts';
import { scratchFolder } from '../support/cli.ts';
import { expectClose } from '../support/close.ts';
import { nistProblem } from '../support/nist.ts';
import { requireSoftware } from '../support/peers.ts';
import { LINE, lineProblem, runToEnd } from '../support/runs.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

const workbench = new Workbench({ home: scratchFolder(), workers: 2 });
afterAll(() => workbench.close());

/** These take many seconds each at FitBenchmarking's settings, so only CI runs them. */
const SLOW = /^(dream|emcee|ampgo|AUGLAG.*|L[ND]_(COBYLA|NEWUOA_BOUND|PRAXIS|CCSAQ|MMA|SLSQP))$/;
const isQuickEnough = (id: string) => Boolean(process.env.FITBENCH_TEST_PEERS) || !SLOW.test(id);

const boxed = lineProblem({ bounds: { lower: [-3, -2], upper: [4, 5] } });
const run = (software: string, ids: string[], problem: Problem, options = {}) =>
  runToEnd(workbench, [problem], { software: [software], minimizers: { [software]: ids }, ...options });

describe.each(packages.all())('$id, against the real package', ({ id, minimizers: infos }) => {
  it('finds the least-squares line with each of its default minimizers', async (context) => {
    const [{ versions }] = await requireSoftware(context, workbench, id);
    for (const needsBounds of [false, true]) {
      const ids = infos
        .filter((info) => info.runsByDefault && info.needsBounds === needsBounds && isQuickEnough(info.id))
        .map((info) => info.id);
      if (ids.length === 0) continue;
      const { results, dataset } = await run(id, ids, needsBounds ? boxed : lineProblem());
      // With no tolerances, as FitBenchmarking runs it, NLopt may raise an error of its own at the minimum.
      const answered = results.filter(
        ({ stopReason = '' }) => !/^nlopt raised .*(roundoff|nlopt failure)/.test(stopReason),
      );
      expect(answered.length).toBeGreaterThanOrEqual(Math.floor(ids.length / 3));
      // Minuit's simplex is content within 0.1 of the minimum.
      const misses = answered.filter(
        ({ accuracy, evaluations }) => !(accuracy < LINE.cost * 1.01 && evaluations! > 1),
      );
      expect(misses.map(({ minimizer, stopReason, accuracy }) => [minimizer, accuracy, stopReason])).toEqual(
        [],
      );
      expect(dataset.origins[0].versions).toMatchObject(versions);
    }
  });
});

it.for([
  ['scipy', ['trust-ncg', 'trust-exact', 'trust-krylov', 'trust-constr', 'dogleg']],
  ['lmfit', ['trust-exact', 'dogleg', 'trust-constr', 'differential_evolution', 'shgo']],
  ['nlopt', ['GNL_DIRECT_NOSCAL', 'GN_CRS2_LM', 'GN_ISRES']],
] as const)('%s finds the line with its optional minimizers', async ([software, ids], context) => {
  await requireSoftware(context, workbench, software);
  const { results } = await run(software, [...ids], { ...boxed, starts: [[1.5, 1.5]] });
  expectClose(
    results.map(({ accuracy }) => accuracy),
    ids.map(() => LINE.cost),
    1e-3,
  );
});

it.for([
  ['scipy', 'L-BFGS-B'],
  ['scipy_ls', 'trf'],
  ['lmfit', 'leastsq'],
  ['minuit', 'migrad'],
  ['nlopt', 'LN_NELDERMEAD'],
  ['bumps', 'amoeba'],
])('%s %s stops at a bound', async ([software, id], context) => {
  await requireSoftware(context, workbench, software);
  const problem = lineProblem({ starts: [[2.5, 2]], bounds: { lower: [2, -10], upper: [3, 10] } });
  expectClose((await run(software, [id], problem)).results[0].params!, [2, 10 / 14], 5e-3);
});

it('flags what a package cannot do, and goes on', async (context) => {
  await requireSoftware(context, workbench, 'scipy_ls', 'scipy_go', 'gsl');
  const results = [
    ...(await run('scipy_ls', ['lm-scipy'], boxed)).results,
    ...(await run('gsl', ['lmsder'], boxed)).results,
    ...(await run('scipy_go', ['differential_evolution'], lineProblem())).results,
    ...(await run('gsl', ['lmsder'], lineProblem({ x: [Float64Array.of(1)], y: Float64Array.of(1) })))
      .results,
  ];
  expect(results.map(({ flag }) => flag)).toEqual([4, 4, 3, 3]);
});

it('gives the same fit and counts through calls back as through NumPy, and marks it', async (context) => {
  await requireSoftware(context, workbench, 'scipy_ls');
  const misra = nistProblem('Misra1a');
  const problem = {
    ...misra,
    starts: [misra.starts[1]],
    jacobianFormulas: ['1 - exp(-b2*x)', 'b1*x*exp(-b2*x)'],
  };
  const { results } = await run('scipy_ls', ['trf'], problem, {
    jacobians: ['exact', 'analytic', 'scipy 2-point'],
  });
  const [exact, own, forward] = results;
  expect(results.map((fit) => [fit.jacobian, fit.timedWithCallbacks])).toEqual([
    ['exact', false],
    ['analytic', true],
    ['forward', true],
  ]);
  for (const { params } of results) expectClose(params!, misra.certified.params, 1e-6);
  expect([own.evaluations, own.jacobianEvaluations]).toEqual([exact.evaluations, exact.jacobianEvaluations]);
  expect(forward.evaluations).toBeGreaterThanOrEqual(3 * forward.jacobianEvaluations!);
});

it('gives Python the Poisson cost with its gradient and Hessian, zero counts included', async (context) => {
  await requireSoftware(context, workbench, 'scipy');
  const counts = lineProblem({ y: Float64Array.of(2, 0, 0, 6), starts: [[1, 1]] });
  const [fit] = (await run('scipy', ['trust-exact'], counts, { costs: ['poisson'] })).results;
  expectClose(fit.params!, [1, 2 / 3], 1e-4);
  expect(fit.iterations).toBeLessThan(8);
});

it.for([
  ['lmfit', 'emcee'],
  ['bumps', 'dream'],
])('%s %s samples the posterior', { timeout: 600_000 }, async ([software, id], context) => {
  if (!isQuickEnough(id)) context.skip('It is slow: set FITBENCH_TEST_PEERS=1 to run it.');
  await requireSoftware(context, workbench, software);
  const problem = lineProblem({
    e: Float64Array.of(1, 1, 1, 1),
    bounds: { lower: [-20, -20], upper: [20, 20] },
  });
  const [fit] = (await run(software, [id], problem, { costs: ['loglike_nlls'] })).results;
  const { samples } = (await workbench.call('run:detail', { resultId: fit.id })).posterior!;
  const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value) / values.length;
  // The covariance is the inverse of XᵀX.
  expectClose(
    samples.map((chain) => mean(chain.map((value) => (value - 1.1) ** 2))),
    [0.7, 0.2],
    0.25,
  );
  expect(fit.accuracy).toBeLessThan(1.3);
});

it('offers a minimizer that we have in place of each package', () => {
  const nearest = [...packages.all().map((item) => item.nearest), ...Object.values(WITHOUT_ADAPTER)];
  expect(nearest.filter((id) => !minimizers.find(id))).toEqual([]);
});

describeShared("FitBenchmarking's list of minimizers", () => {
  it('has the same names, defaults, types and bounds as ours', () => {
    const theirs = JSON.parse(readFileSync(sharedPath('minimizers.json'), 'utf8'));
    expect([...packages.all().map(({ id }) => id), ...Object.keys(WITHOUT_ADAPTER)].sort()).toEqual(
      Object.keys(theirs).sort(),
    );
    for (const { id, minimizers: infos } of packages.all()) {
      const ours = infos.map((info) => {
        const bounds = info.needsBounds ? 'required' : info.supportsBounds ? 'accepted' : 'refused';
        return [info.id, { default: info.runsByDefault, hessian: info.usesHessian, bounds }] as const;
      });
      expect(theirs[id]).toMatchObject(Object.fromEntries(ours));
      expect(ours).toHaveLength(Object.keys(theirs[id]).length);
      for (const info of infos)
        expect(info.types).toEqual(theirs[id][info.id].types.filter((type: string) => type !== 'all'));
    }
  });
});
