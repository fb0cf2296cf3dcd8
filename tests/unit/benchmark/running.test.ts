import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { loadPlugins } from '../../../main/plugins.ts';
import { Workbench } from '../../../main/workbench/workbench.ts';
import { scratchFolder } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { nistProblem } from '../../support/nist.ts';
import { FAULTY_PLUGIN, LINE, lineProblem, runToEnd, setOf, withoutTimes } from '../../support/runs.ts';

const workbench = new Workbench({ home: scratchFolder(), workers: 2 });
beforeAll(() => loadPlugins([FAULTY_PLUGIN]));
afterAll(() => workbench.close());

const ours = (...fitbench: string[]) => ({ minimizers: { fitbench } });
const withLm = (...plugin: string[]) => ({
  software: ['plugin', 'fitbench'],
  minimizers: { plugin, fitbench: ['lm'] },
});

describe('a run', () => {
  it('records the answer, the start, every repeat and the counts', async () => {
    const { results, dataset, run } = await runToEnd(workbench, [lineProblem()], {
      ...ours('lm'),
      repeats: 3,
    });
    const [fit] = results;
    expect(run).toMatchObject({ status: 'finished', results: 1, labels: ['Set'] });
    expect(fit).toMatchObject({
      software: 'fitbench',
      cost: 'nlls',
      jacobian: 'exact',
      hessian: '',
      flag: 0,
    });
    expectClose(
      [...fit.params!, fit.accuracy, fit.initialAccuracy],
      [...LINE.params, LINE.cost, LINE.costAtStart],
      1e-12,
    );
    expect(fit.runtimes.filter((seconds) => seconds > 0)).toHaveLength(3);
    expect(fit.history!.costs[0]).toBe(LINE.costAtStart);
    expect(fit.history!.evaluations.at(-1)).toBeLessThanOrEqual(fit.evaluations!);
    expect(dataset.problems[0].startCurve).toEqual(Float64Array.of(2, 4, 6, 8));
    expect(dataset.origins[0]).toMatchObject({
      id: fit.origin,
      options: { repeats: 3 },
      versions: { node: process.versions.node },
    });
    expectClose(
      (await workbench.call('run:detail', { resultId: fit.id })).residuals!,
      [-0.1, 0.8, -1.3, 0.6],
      1e-10,
    );
  });

  it('weights by default only when every problem of the set has errors', async () => {
    const weighted = lineProblem({ name: 'Weighted', e: Float64Array.of(2, 2, 2, 2) });
    const alone = await runToEnd(workbench, [weighted], ours('lm'));
    const mixed = await runToEnd(workbench, [weighted, lineProblem()], ours('lm'));
    expect([...alone.results, ...mixed.results].map(({ cost }) => cost)).toEqual([
      'weighted_nlls',
      'nlls',
      'nlls',
    ]);
    expectClose(alone.results[0].accuracy, LINE.cost / 4, 1e-12);
  });

  it('leaves least-squares minimizers out for poisson, and skips data that are no counts', async () => {
    const counts = lineProblem({ y: Float64Array.of(2, 0, 0, 6), starts: [[1, 1]] });
    const negative = lineProblem({ name: 'Negative', y: Float64Array.of(1, -1, 2, 5) });
    const options = { ...ours('lm', 'auto'), costs: ['poisson'] };
    const { results, leftOut, skipped } = await runToEnd(workbench, [counts, negative], options);
    expect(leftOut).toEqual(['lm is left out for poisson. It needs a sum of squares, which poisson is not.']);
    expect(skipped).toEqual([{ file: 'Negative', reason: 'poisson needs y ≥ 0, but point 2 has y = -1.' }]);
    // The likelihood equations give f(0) = 1 and f(3) = 3.
    expect(results).toHaveLength(1);
    expectClose(results[0].params!, [1, 2 / 3], 1e-7);
  });

  it('gives the same results at any worker count', async () => {
    const single = new Workbench({ home: scratchFolder(), workers: 1 });
    const problems = [nistProblem('BoxBOD'), nistProblem('Rat42')];
    const options = { ...ours('auto', 'lm', 'differential-evolution'), perturbedStarts: 2, seed: 5 };
    const [one, two] = [
      await runToEnd(single, problems, options),
      await runToEnd(workbench, problems, options),
    ];
    await single.close();
    expect(one.results).toHaveLength(24);
    expect(withoutTimes(one.results)).toEqual(withoutTimes(two.results));
  });

  it('can be cancelled, keeps what was done, and resumes to the whole', async () => {
    const options = { ...withLm('dawdles'), perturbedStarts: 9, repeats: 1 };
    const { run } = await workbench.call('run:start', { sets: setOf(lineProblem()), options });
    const runId = run.id;
    await expect(workbench.call('run:resume', { runId })).rejects.toThrow('still running');
    await vi.waitUntil(async () => (await workbench.call('run:open', { runId })).run.results > 0, {
      timeout: 60_000,
      interval: 5,
    });
    await workbench.call('run:cancel', { runId });
    const partial = await workbench.call('run:open', { runId });
    expect(partial.run.status).toBe('interrupted');

    await workbench.call('run:resume', { runId });
    expect(await workbench.call('run:wait', { runId })).toMatchObject({ status: 'finished', results: 20 });
    const [whole] = (await workbench.call('run:open', { runId })).datasets;
    expect(whole.results).toEqual(expect.arrayContaining(partial.datasets[0].results));
    expect(new Set(whole.results.map(({ problem, minimizer }) => problem + minimizer)).size).toBe(20);
    expect(whole.origins).toHaveLength(1);
  });
});

describe('a minimizer that goes wrong costs one result', () => {
  it('by hanging, throwing, dying or giving no answer', async () => {
    const options = { ...withLm('hangs', 'exits', 'throws', 'gives-nan', 'gives-nothing'), maxRuntime: 0.2 };
    const { results, run } = await runToEnd(workbench, [lineProblem()], options);
    expect(run.status).toBe('finished');
    expect(results.map(({ flag }) => flag)).toEqual([6, 3, 3, 3, 3, 0]);
    expect(results[0]).toMatchObject({ params: null, accuracy: Infinity, initialAccuracy: LINE.costAtStart });
    expect(results[2].stopReason).toContain('out of ideas');
    expect(results[4].stopReason).toContain('must return { params, stop, iterations }');
  });

  it('by taking too long over all its repeats', async () => {
    const { results } = await runToEnd(workbench, [lineProblem()], {
      ...withLm('dawdles'),
      repeats: 4,
      maxRuntime: 0.1,
    });
    expect(results[0]).toMatchObject({ flag: 6, runtimes: [Infinity, Infinity, Infinity, Infinity] });
  });

  it('by leaving the bounds, or by not knowing of them', async () => {
    const bounded = lineProblem({ bounds: { lower: [2, -Infinity], upper: [3, Infinity] } });
    const { results } = await runToEnd(workbench, [bounded], withLm('strays', 'stays'));
    expect(results.map(({ flag }) => flag)).toEqual([5, 4, 0]);
    // With a held at 2, b = Σx(y - 2) / Σx².
    expectClose(results[2].params!, [2, 10 / 14], 1e-10);
  });
});

it("runs a plug-in's format, model, cost and derivative method", async () => {
  const path = join(scratchFolder(), 'beam.ray');
  writeFileSync(path, 'RAY 3 6 10');
  const options = { ...ours('lm'), costs: ['doubled'], jacobians: ['unit-step'] };
  const { run } = await workbench.call('run:start', { sources: [{ path }], options });
  await workbench.call('run:wait', { runId: run.id });
  const [fit] = (await workbench.call('run:open', { runId: run.id })).datasets[0].results;
  expect(fit).toMatchObject({ cost: 'doubled', jacobian: 'unit-step', flag: 0 });
  // gain = Σxy / Σx², leaving Σy² - (Σxy)² / Σx².
  expectClose([fit.params![0], fit.accuracy], [45 / 14, 4 * (145 - 45 ** 2 / 14)], 1e-10);
});

it.each([
  ['an unknown request', 'run:format-disk', {}, 'There is no request'],
  ['an inherited name', 'constructor', {}, 'There is no request'],
  ['a wrong type', 'run:open', { runId: '1; DROP TABLE runs' }, 'runId'],
  ['an unknown field', 'run:start', { option: {} }, 'option'],
  [
    'data of unequal lengths',
    'run:start',
    { sets: setOf(lineProblem({ y: Float64Array.of(1, 2, 3) })) },
    'lengths',
  ],
  [
    'an unknown minimizer',
    'run:start',
    { sets: setOf(lineProblem()), options: ours('bgfs', 'lmm') },
    'Unknown',
  ],
])('refuses %s', async (_, channel, input, message) => {
  await expect(workbench.request(channel, input)).rejects.toThrow(message);
});
