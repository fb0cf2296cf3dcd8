/** One problem, y = 2·exp(-x/2), through every format and every value of the software key. */
import { describe, expect, it } from 'vitest';
import { modelObjective } from '../../../core/cost/model-objective.ts';
import { nlls } from '../../../core/cost/nlls.ts';
import { weightedNlls } from '../../../core/cost/weighted-nlls.ts';
import { modelSoftware } from '../../../core/formats/definition/software.ts';
import { problemFormats } from '../../../core/formats/index.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { benchmarkErrors, type Problem } from '../../../core/problem/problem.ts';
import { bundledSets, loadProblemSets } from '../../../main/problems/index.ts';
import { expectClose } from '../../support/close.ts';
import { expectExactDerivatives } from '../../support/derivatives.ts';
import {
  definitionSample,
  NIST_SAMPLE,
  readSample,
  SAMPLE_X,
  SIF_SAMPLE,
} from '../../support/problem-samples.ts';

interface Sample {
  basic: string;
  /** The same with x from 1 to 3, where the format has fit ranges. */
  ranged?: string;
  /** x, two parameters, and the value that they give. */
  evaluations: number[][];
  best: number[];
}

const DECAY = {
  evaluations: [
    [0, 3, 5, 3],
    [1, 1, 1, 1 / Math.E],
    [2, -4, Math.LN2, -1],
  ],
  best: [2, 0.5],
};

function definition(software: string, text: string, answers = DECAY): Sample {
  const keys = { software, function: `'${text}'` };
  return {
    basic: definitionSample(keys),
    ranged: definitionSample({ ...keys, fit_ranges: "{'x': [1, 3e0]}" }),
    ...answers,
  };
}

/** The least-squares line through the sample, in closed form. */
function bestLine() {
  const y = SAMPLE_X.map((x) => 2 * Math.exp(-x / 2));
  const slope = SAMPLE_X.reduce((sum, x, i) => sum + (x - 2) * y[i], 0) / 10;
  return [y.reduce((a, b) => a + b) / 5 - 2 * slope - 0.001, slope];
}

const SAMPLES: Record<string, Sample> = {
  nist: { basic: NIST_SAMPLE, ...DECAY },
  sif: { basic: SIF_SAMPLE, ...DECAY },
  fitbench: definition('FitBench', 'a*exp(-k*x)'),
  mantid: definition('Mantid', 'name=UserFunction, Formula=a*exp(-k*x), a=1, k=1'),
  ivp: definition('ODE', 'dy/dt = -k*y; y(0) = a; a = 1; k = 1'),
  // SasView adds a background of 0.001.
  sasview: definition('SASView', 'name=line,intercept=1,slope=1', {
    evaluations: [[2, 3, 4, 11.001]],
    best: bestLine(),
  }),
};

function fit(problem: Problem, weighted = false) {
  const { model, x, y, starts } = problem;
  const e = benchmarkErrors(problem);
  const objective = modelObjective({
    model: buildModel(model),
    x,
    y,
    e,
    cost: weighted ? weightedNlls : nlls,
  });
  const { params } = minimizers.get('lm').solve({ objective, start: Float64Array.from(starts[0]), seed: 1 });
  return { params, cost: objective.cost(params) };
}

it('has a sample of each format and software', () => {
  const formats = problemFormats.all().filter(({ id }) => id !== 'fitbenchmark');
  expect(Object.keys(SAMPLES).sort()).toEqual(
    [...formats, ...modelSoftware.all()].map(({ id }) => id).sort(),
  );
});

describe.each(Object.entries(SAMPLES))('the format %s', (_, { basic, ranged, evaluations, best }) => {
  it('reads a basic file, however it was saved', async () => {
    const problem = await readSample(basic);
    expect([problem.name, [...problem.x[0]], problem.starts[0]]).toEqual(['Decay', SAMPLE_X, [1, 1]]);
    expectClose(
      problem.y,
      SAMPLE_X.map((x) => 2 * Math.exp(-x / 2)),
      0,
    );
    const fromWindows = Buffer.from(`\ufeff${basic.replaceAll('\n', '  \r\n')}\r\n`, 'utf16le');
    expect(await readSample(fromWindows)).toEqual(problem);
  });

  it.runIf(ranged)('keeps the points inside a fit range', async () => {
    const { x, y, fitRanges } = await readSample(ranged!);
    expect([[...x[0]], y.length, fitRanges]).toEqual([[1, 2, 3], 3, [[1, 3]]]);
  });

  it('gives known values, with exact derivatives', async () => {
    const model = buildModel((await readSample(basic)).model);
    for (const [x, a, b, value] of evaluations)
      expectClose(evaluateModel(model, [Float64Array.of(x)], [a, b]), value, 1e-8);
    expectExactDerivatives(model, [Float64Array.from(SAMPLE_X)], [1.5, 0.7]);
  });

  it('is fitted', async () => {
    expectClose(fit(await readSample(basic)).params, best, 1e-7);
  });
});

describe('the bundled examples', async () => {
  const ids = bundledSets().flatMap(({ id, nist }) => (nist ? [] : id));
  const { sets, skipped } = await loadProblemSets(ids);

  it('all open without remark', () => {
    expect([sets.length, skipped]).toEqual([6, []]);
    expect(sets.flatMap(({ problems }) => problems.flatMap(({ notes = [] }) => notes))).toEqual([]);
  });

  const withErrors = sets
    .filter(({ label }) => label !== 'Many_minima')
    .flatMap(({ problems }) => problems.filter(({ e }) => e));
  it.each(withErrors)('$name is fitted to within its noise', (problem) => {
    const points = problem.y.length;
    // Four standard deviations of χ².
    expect(Math.abs(fit(problem, true).cost - points)).toBeLessThan(4 * Math.sqrt(2 * points));
  });
});
