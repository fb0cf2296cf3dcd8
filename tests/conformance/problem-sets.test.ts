/** FitBenchmarking's example problems, against the costs that its own readers give at their starts. */
import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { buildModel } from '../../core/models/kinds.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { benchmarkErrors, type Problem } from '../../core/problem/problem.ts';
import { loadProblemSets } from '../../main/problems/index.ts';
import { expectClose } from '../support/close.ts';
import { nistProblems } from '../support/nist.ts';
import { describeShared, readOracle, sharedPath } from '../support/shared.ts';

function costsAt(problem: Problem, params: number[]) {
  const values = evaluateModel(buildModel(problem.model), problem.x, params);
  const errors = benchmarkErrors(problem);
  const sum = (scale: (i: number) => number) =>
    problem.y.reduce((total, y, i) => total + ((y - values[i]) / scale(i)) ** 2, 0);
  return { weighted: sum((i) => errors[i]), plain: sum(() => 1) };
}

const problemsIn = async (path: string) =>
  (await loadProblemSets([path])).sets.flatMap(({ problems }) => problems);

describeShared("FitBenchmarking's problem sets", () => {
  const keyOf = (file = '') => relative(sharedPath('problem-sets'), file).replaceAll(sep, '/');
  const problems = new Map<string, Problem>();
  const skipped = new Map<string, string>();
  beforeAll(async () => {
    const loaded = await loadProblemSets([sharedPath('problem-sets')]);
    for (const problem of loaded.sets.flatMap((set) => set.problems))
      problems.set(keyOf(problem.file), problem);
    for (const { file, reason } of loaded.skipped) skipped.set(keyOf(file), reason);
  }, 120_000);

  it('all open, but for those that need other software', () => {
    const others = /^(CrystalField|Data_Assimilation|needs_other_software)\//;
    expect([...skipped].filter(([file]) => !others.test(file))).toEqual([]);
    expect([problems.size, skipped.size]).toEqual([226, 14]);
  });

  it.each([
    ['CrystalField/CrystalField_Example1.txt', /crystal field/i],
    ['Data_Assimilation/lorentz.txt', /Python/],
    ['needs_other_software/1D_Gaussian_1.txt', /MATLAB/],
    ['needs_other_software/CrClPym.txt', /SpinW/],
    ['needs_other_software/Dubrovnik.txt', /bundle adjustment/],
    ['needs_other_software/enginx_combo.txt', /SScanSS/],
    ['needs_other_software/many_param_sample.txt', /refnx/],
  ])('%s names what it needs', (file, needs) => {
    expect(skipped.get(file)).toMatch(needs);
  });

  it('all have a finite cost at their start', { timeout: 60_000 }, () => {
    const costs = [...problems].map(([file, problem]) => ({ file, ...costsAt(problem, problem.starts[0]) }));
    expect(costs.filter(({ weighted }) => !Number.isFinite(weighted))).toEqual([]);
  });

  it('lose no row of data and skip no line', () => {
    const notes = [...problems.values()].flatMap((problem) => problem.notes ?? []);
    expect(notes.filter((note) => /Dropped|Skipped|Not read|\.(jac|hes)/.test(note))).toEqual([]);
  });

  const oracle = readOracle('problem-costs.json');
  it.each(Object.keys(oracle).filter((file) => !file.startsWith('Data_Assimilation')))(
    '%s starts alike',
    (file) => {
      const [problem, expected] = [problems.get(file)!, oracle[file]];
      expect(problem.name.replace(/ \d$/, '')).toBe(expected.name.replace(/ \d$/, ''));
      expect(problem.x[0].length).toBe(expected.points);
      expect(problem.parameterNames).toEqual(expected.parameter_names);
      if (!problem.multistart) expect(problem.starts[0]).toEqual(expected.start);
      expect(problem.parts?.map(({ points }) => points)).toEqual(expected.points_per_dataset);
      if ('has_errors' in expected) {
        expect(!!problem.e).toBe(expected.has_errors);
        const { lower, upper } = problem.bounds ?? {};
        expect(lower && Array.from(lower, (low, j) => [low, upper![j]])).toEqual(expected.bounds);
      }
      const { weighted, plain } = costsAt(problem, expected.start);
      expectClose([weighted, plain], [expected.weighted_nlls_at_start, expected.nlls_at_start], 1e-9, 1e-20);
      expected.seeded_starts?.forEach(({ start }: { start: number[] }, k: number) =>
        expectClose(problem.starts[k], start, 1e-13),
      );
    },
  );

  it("give NIST's model values in SIF too", () => {
    const inSif = [...problems].filter(([file]) => file.startsWith('SIF/')).map(([, problem]) => problem);
    // Roszman1's SIF file has the arctangent with the other sign.
    const pairs = nistProblems
      .filter(({ name }) => name !== 'Roszman1')
      .flatMap((nist) =>
        inSif.filter(({ name }) => name === nist.name.toUpperCase()).map((sif) => [nist, sif]),
      );
    expect(pairs.length).toBe(25);
    for (const [nist, sif] of pairs) {
      const [expected, found] = [nist, sif].map(({ model }) =>
        evaluateModel(buildModel(model), nist.x, nist.starts[0]),
      );
      expectClose(found, expected, 1e-11);
    }
  });

  it("bundle NIST's own figures", async () => {
    const figures = (list: Problem[]) =>
      Object.fromEntries(
        list.map(({ name, model, x, y, starts, certified }) => [name, { model, x, y, starts, certified }]),
      );
    expect(figures(nistProblems)).toEqual(figures(await problemsIn(sharedPath('nist'))));
  });

  it('order their rows as its checkpoints do', () => {
    const { datasets } = JSON.parse(
      readFileSync(sharedPath('checkpoints/nist-low-scipy.expected.json'), 'utf8'),
    );
    for (const { name, y } of nistProblems.slice(0, 8)) {
      const { first, last } = datasets.NIST_low_difficulty.problems[`${name}, Start 1`].y;
      expect([y[0], y.at(-1)]).toEqual([first, last]);
    }
  });
});
