import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { contourFigure } from '../../../core/fitting/study/figures.ts';
import { sampleOf } from '../../../core/fitting/study/samples.ts';
import type { CurveDataset, CurveOutcome, ManyOutcome, Setup } from '../../../core/fitting/study/study.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { Workbench } from '../../../main/workbench/workbench.ts';
import { fitbench, projectRoot, scratchFolder } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { DECAY, decay, noisy, tableOf } from '../../support/fit-data.ts';

const workbench = new Workbench({ home: scratchFolder() });
afterAll(() => workbench.close());

const file = (text: string, name = 'data.csv') => ({ name, bytes: new TextEncoder().encode(text) });
const data = noisy(decay);
const curveOf = async (head: string, ...columns: number[][]) =>
  (
    await workbench.call('fit:read', {
      file: file(tableOf(head, ...columns)),
      columns: { x: [...columns.keys()].slice(1) },
    })
  ).dataset as CurveDataset;
const run = async (dataset: CurveDataset, setup: Setup, wanted = {}) =>
  (await workbench.call('fit:run', { dataset, setup, wanted })) as CurveOutcome;
const sample = sampleOf('curve') as { dataset: CurveDataset; setup: Setup };

describe('a curve', () => {
  it("is fitted by a formula in x or in its column's name, and is warned of one in neither", async () => {
    const dataset = await curveOf('time,signal', data.x, data.y);
    const [byX, byName, byNeither] = await Promise.all(
      ['x', 'time', 'u'].map((name) => run(dataset, { model: `a*exp(-${name}/t) + c`, parameters: [] })),
    );
    expect(byName.result.chisqr).toBe(byX.result.chisqr);
    expect(byNeither.result.warnings[0]).toMatch(/does not depend on x/);
  });

  it('is read from a NIST file the right way round, though its y comes first', async () => {
    const path = join(projectRoot, 'resources/sets/nist-low/Misra1a.dat');
    const { dataset } = await workbench.call('fit:read', { file: { path }, kind: 'curve' });
    const { result } = await run(dataset as CurveDataset, { model: 'b1*(1 - exp(-b2*x))', parameters: [] });
    expectClose(
      result.parameters.map(({ value }) => value),
      [238.94212918, 5.5015643181e-4],
      1e-8,
    );
  });

  it('may have several predictors', async () => {
    const other = data.x.map(Math.sin);
    const dataset = await curveOf(
      'u,v,y',
      data.x,
      other,
      data.x.map((x, i) => 2 * x - 3 * other[i]),
    );
    const { result } = await run(dataset, { model: 'a*x1 + b*x2', parameters: [] });
    expectClose(
      result.parameters.map(({ value }) => value),
      [2, -3],
      1e-10,
    );
  });

  it('is previewed without the settings of an earlier model, and with faults as data', async () => {
    const parameters = [
      { name: 'gone', expr: 'a' },
      { name: 'a', value: 3 },
      { name: 'c', expr: 'q' },
    ];
    const dataset = await curveOf('x,y', data.x, data.y);
    const faulty = await workbench.call('fit:preview', { dataset, setup: { model: DECAY, parameters } });
    expect(faulty).toMatchObject({
      applied: ['a', 'c'],
      fault: expect.stringMatching(/Unknown parameter "q"/),
    });
    const mended = await workbench.call('fit:preview', {
      dataset,
      setup: { model: DECAY, parameters: [...parameters, { name: 'q', value: 2 }] },
    });
    expect(mended.drawn!.curve[0]).toBe(5);
  });

  it('becomes a problem whose model has its ties, fixed values and range', async () => {
    const setup: Setup = {
      ...sample.setup,
      range: [584, 596],
      parameters: [...sample.setup.parameters, { name: 'slope', value: -1.5, vary: false }],
    };
    const { result } = await run(sample.dataset, setup);
    const { problem, cost } = await workbench.call('fit:as-problem', { dataset: sample.dataset, setup });
    expect([cost, problem.parameterNames, problem.y.length]).toEqual(['weighted_nlls', result.varied, 97]);
    const best = result.parameters.filter(({ role }) => role === 'free').map(({ value }) => value);
    const curve = evaluateModel(buildModel(problem.model), problem.x, best);
    expectClose(
      curve.reduce((sum, f, i) => sum + ((problem.y[i] - f) / problem.e![i]) ** 2, 0),
      result.chisqr,
      1e-10,
    );
  });

  it('has contours that reach as far as theory says, even for a pair correlated by 0.9999', async () => {
    const setup = { ...sample.setup, absoluteSigma: true };
    const { result, map } = await run(sample.dataset, setup, {
      map: { xName: 'slope', yName: 'intercept', resolution: 25 },
    });
    const { value, stderr } = result.parameters.find(({ name }) => name === 'intercept')!;
    const reaches = contourFigure(map!, result)
      .series.slice(0, 3)
      .map(({ y }) => (Math.max(...Array.from(y).filter(Number.isFinite)) - value) / stderr!);
    // Δχ² for two parameters at 1, 2 and 3 standard deviations.
    expectClose(reaches, [2.3, 6.18, 11.83].map(Math.sqrt), 0.02);
  });
});

describe('the history', () => {
  it('keeps a fit whole, and takes back a deletion', async () => {
    const study = { ...sample, outcome: await run(sample.dataset, sample.setup, { intervals: [1] }) };
    const { id: fitId } = await workbench.call('fit:save', { study });
    await workbench.call('fit:update', { fitId, name: "O'Neil; DROP TABLE fits" });
    await workbench.call('fit:save', { study, over: fitId });
    await workbench.call('fit:delete', { fitId });
    await expect(workbench.call('fit:open', { fitId })).rejects.toThrow(/no fit/);
    await workbench.call('fit:restore', { fitId });
    expect(await workbench.call('fit:list', {})).toMatchObject([
      { id: fitId, name: "O'Neil; DROP TABLE fits", success: true },
    ]);
    expect((await workbench.call('fit:open', { fitId })).study).toEqual(study);
  });

  it("exports users' text as text", async () => {
    const dataset = { ...sample.dataset, name: '<script>alert(1)</script>' };
    const study = { ...sample, dataset, outcome: await run(dataset, sample.setup) };
    for (const format of ['html', 'svg'] as const) {
      const content = await workbench.call('fit:export', { study, format });
      expect(content).toContain('&lt;script');
      expect(content).not.toContain('<script');
    }
  });
});

describe('a series', () => {
  const k = Float64Array.of(0.5, 1 / 3);
  const readPerK = (text: string) =>
    workbench.call('fit:read-per-k', { file: file(text), role: 'min', k, model: 'A*x + B' });

  it('takes values per k by k, or by order', async () => {
    expect(await readPerK('B,k\n2,0.333333\n1,0.5')).toEqual([
      { role: 'min', name: 'B', values: Float64Array.of(1, 2) },
    ]);
    expect(await readPerK('B,remark\n7,ok\n8,ok')).toMatchObject([{ values: Float64Array.of(7, 8) }]);
    await expect(readPerK('k,B\n0.5,1\n0.4,2')).rejects.toThrow(/no line for k = 0.333/);
    await expect(readPerK('k,B\n0.5,2-A\n0.333333,3-A')).rejects.toThrow(/B holds text/);
    await expect(readPerK('B\n1\n2\n3')).rejects.toThrow(/3 lines for 2 values of k/);
  });

  it('holds B at a noise estimate', async () => {
    const { dataset, setup } = sampleOf('series');
    const { parameters } = (await workbench.call('fit:run', {
      dataset,
      setup: { ...setup, noise: { mode: 'zero' } },
    })) as ManyOutcome;
    expect(parameters[1]).toEqual({
      name: 'B',
      values: new Float64Array(24),
      errors: new Float64Array(24).fill(NaN),
    });
  });
});

describe('the command line', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'line.csv'), 'x,y,e\n0,1,1\n1,3,1\n2,2,1\n3,5,1\n');
  writeFileSync(
    join(folder, 'series.txt'),
    '1 0 1\n1 1 3\n1 2 5.3\n2 0 nan\n2 1 nan\n3 0 1\n3 1 7\n3 2 13.1\n',
  );
  writeFileSync(join(folder, 'held.csv'), 'k,a\n1,1\n2,1\n3,1\n');
  writeFileSync(join(folder, 'most.csv'), 'b\n9\n9\n5\n');
  const command = (line: string) => fitbench(line.split(' '), { folder });

  it('fits, in the shape that scripts rely on', async () => {
    const { status, stdout } = await command(
      'fit line.csv --model a+b*x+c --param c=0 --fix c --param b=1:0: --tie end=a+3*b --absolute-sigma --ci --json -o table.csv',
    );
    const close = (value: number) => expect.closeTo(value, 7);
    const error = Math.sqrt(0.2);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      ...{
        success: true,
        points: 4,
        chisqr: close(2.7),
        redchi: close(1.35),
        rsquared: close(1 - 2.7 / 8.75),
        warnings: [],
      },
      ...{ aic: close(4 * Math.log(2.7 / 4) + 4), bic: close(4 * Math.log(2.7 / 4) + 2 * Math.log(4)) },
      params: {
        b: {
          value: close(1.1),
          stderr: close(error),
          ci: [
            { sigma: 1, low: close(1.1 - error), high: close(1.1 + error) },
            { sigma: 2 },
            { sigma: 3, low: null },
          ],
        },
        c: { value: 0, stderr: null, ci: [] },
        end: { value: close(4.4), stderr: close(Math.sqrt(0.7)) },
      },
    });
    expect(readFileSync(join(folder, 'table.csv'), 'utf8')).toMatch(/^parameter,value,stderr,low 68.27%/);
  });

  it('fits a series with values and bounds from files', async () => {
    const { status, stdout } = await command(
      'series series.txt --model a+b*x --ref 0 --fixed-file held.csv --max-file most.csv --json',
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout).rows).toMatchObject([
      {
        k: 1,
        success: true,
        params: { a: { value: 1, stderr: null }, b: { value: expect.closeTo(2.12, 9) } },
      },
      { k: 2, success: false, params: { b: { value: null } } },
      { k: 3, success: true, params: { b: { value: 5, stderr: null } } },
    ]);
  });

  it.each([
    ['--model a*x --param a=1:2', 2, /as in a=1.5/],
    ['--model a*x --fix b', 1, /Unknown parameter "b"/],
    ['--model log(-1-a^2)*x --minimizer lm', 0, /did not converge/],
  ])('answers %s with status %d', async (flags, wanted, message) => {
    const { status, stderr } = await command(`fit line.csv ${flags}`);
    expect([status, stderr]).toEqual([wanted, expect.stringMatching(message)]);
  });
});
