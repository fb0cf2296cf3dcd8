import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { alignSources } from '../../../core/checkpoint/merge/grid.ts';
import { stampOf } from '../../../core/checkpoint/merge/stamp.ts';
import { Workbench } from '../../../main/workbench/workbench.ts';
import { fitbench, scratchFolder } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { datasetOf, gridOf, readText, textOf } from '../../support/datasets.ts';
import { nistProblem } from '../../support/nist.ts';
import { requirePython } from '../../support/peers.ts';
import { LINE, lineProblem, runToEnd } from '../../support/runs.ts';

const folder = scratchFolder();
const workbench = new Workbench({ home: join(folder, 'home'), workers: 1 });
const inFolder = (name: string) => join(folder, name);
const only = (...names: string[]) => ({ minimizers: { fitbench: names } });
const FIRST = { strategy: 'first' } as const;

beforeAll(() => {
  writeFileSync(inFolder('a.json'), textOf([datasetOf(gridOf(['P'], ['lm'], { accuracy: 9 }))]));
  writeFileSync(inFolder('b.json'), textOf([datasetOf(gridOf(['P', 'Q'], ['lm']))]));
});
afterAll(() => workbench.close());

it('writes runs that Python and numpy read as FitBenchmarking needs them', async (context) => {
  const python = requirePython(context);
  const bounded = lineProblem({
    name: 'Bounded',
    bounds: { lower: [0, 0], upper: [9, 9] },
    x: [Float64Array.of(3, 1, 2, 0)],
  });
  const problems = [nistProblem('Nelson'), nistProblem('Misra1a'), bounded, lineProblem()];
  const { run } = await runToEnd(workbench, problems, {
    ...only('bfgs', 'nelder-mead', 'l-bfgs-b'),
    costs: ['weighted_nlls', 'nlls'],
  });
  await workbench.call('history:export', { runId: run.id, path: inFolder('ours.json') });
  const script = join(import.meta.dirname, 'check_checkpoint.py');
  const last = JSON.parse(
    execFileSync(python, ['-W', 'error', script, inFolder('ours.json')], { encoding: 'utf8' }),
  );
  expectClose(last.params, LINE.params, 1e-6);
  expectClose([...last.curve, ...last.residuals], [1.1, 2.2, 3.3, 4.4, -0.1, 0.8, -1.3, 0.6], 1e-5);
  expectClose(last.jacobian.flat(), [-1, 0, -1, -1, -1, -2, -1, -3], 0);
});

it('exports an imported run to the byte', async () => {
  const { run } = await runToEnd(workbench, [nistProblem('DanWood')], { ...only('lm'), name: 'Monday' });
  const { bytes } = await workbench.call('history:export', { runId: run.id });
  const imported = await workbench.call('history:import', {
    file: { name: 'checkpoint.json', bytes: bytes! },
  });
  expect(imported.run).toMatchObject({ name: 'Monday', kind: 'import', results: 2 });
  const again = await workbench.call('history:export', { runId: imported.run.id });
  expect(Buffer.from(again.bytes!).toString()).toBe(Buffer.from(bytes!).toString());
});

it('runs the missing cells, and those only', async () => {
  const [misra, line] = [nistProblem('Misra1a'), lineProblem()];
  const first = await runToEnd(workbench, [misra, line], only('lm'));
  const second = await runToEnd(workbench, [{ ...line, y: Float64Array.of(1, 3, 2, 6) }], only('trf'));
  const foreign = textOf([datasetOf(gridOf(['Unknown'], ['lm'], { software: 'nobody' }))]);
  const sources = [
    { runId: first.run.id },
    { runId: second.run.id },
    { file: { name: 'far.json', bytes: Buffer.from(foreign) } },
  ];
  const [grid] = alignSources(
    await Promise.all(sources.map((source) => workbench.call('merge:open', source))),
  );
  const gaps = [...grid.holes()].map(({ row, column }) => ({
    problem: grid.rows[row].problem,
    columns: [grid.columns[column]],
  }));

  expect(await workbench.call('merge:missing', { label: 'Set', gaps })).toEqual({
    cells: 4,
    obstacles: [
      { reason: 'lm [nobody] is not installed.', cells: 4 },
      { reason: 'The problem is not at hand.', cells: 2 },
    ],
  });
  const { runIds } = await workbench.call('merge:fill', { label: 'Set', gaps });
  const all = [sources[0], sources[1], { runId: runIds[0] }];
  const { outlines, bytes } = await workbench.call('merge:save', {
    sources: all,
    rule: FIRST,
    into: { kind: 'bytes' },
  });
  expect(outlines).toMatchObject([
    { problems: 4, kept: [3, 1, 4], holes: 0, conflicts: 0, incompatible: false },
  ]);
  const costs = readText(bytes!)
    .datasets[0].results.slice(4)
    .map(({ accuracy }) => accuracy);
  // The line through 1, 3, 2, 6 leaves a sum of squares of 4.2.
  expectClose(costs, [misra.certified.sumOfSquares, misra.certified.sumOfSquares, LINE.cost, 4.2], 1e-9);
});

it('refuses to save a merge whose source has changed since its preview', async () => {
  const source = { file: { path: inFolder('changing.json') } };
  writeFileSync(source.file.path, readFileSync(inFolder('a.json')));
  const stamp = stampOf((await workbench.call('merge:open', source)).datasets);
  writeFileSync(source.file.path, readFileSync(inFolder('b.json')));
  const saving = workbench.call('merge:save', {
    sources: [{ ...source, stamp }],
    rule: FIRST,
    into: { kind: 'bytes' },
  });
  await expect(saving).rejects.toThrow('changing.json: This has changed since it was added.');
});

it('never replaces an input unless asked, even through a link', async () => {
  const [path, link] = [inFolder('input.json'), inFolder('link.json')];
  writeFileSync(path, readFileSync(inFolder('a.json')));
  symlinkSync(path, link);
  const request = {
    sources: [path, inFolder('b.json')].map((file) => ({ file: { path: file } })),
    rule: FIRST,
  };
  await expect(
    workbench.call('merge:save', { ...request, into: { kind: 'file', path: link } }),
  ).rejects.toThrow('would replace this input');
  expect(readText(readFileSync(path)).datasets[0].results).toHaveLength(1);
  await workbench.call('merge:save', { ...request, into: { kind: 'file', path, replaceInput: true } });
  expect(readText(readFileSync(path)).datasets[0].results).toHaveLength(2);
});

it('stores nothing of a damaged file', async () => {
  const before = await workbench.call('run:list', {});
  const bytes = readFileSync(inFolder('b.json')).subarray(0, 900);
  await expect(workbench.call('history:import', { file: { name: 'cut.json', bytes } })).rejects.toThrow(
    'cut.json: The file is cut short',
  );
  expect(await workbench.call('run:list', {})).toEqual(before);
});

it('inspects a problem file and a table', async () => {
  const problem = await workbench.call('file:inspect', { path: nistProblem('Misra1a').file! });
  expect(problem).toMatchObject({
    kind: 'problems',
    problems: [
      {
        name: 'Misra1a',
        starts: [
          [500, 1e-4],
          [250, 5e-4],
        ],
      },
    ],
  });
  writeFileSync(inFolder('table.csv'), 't (s);y\n1;2,5\n2;\n3;-1,5\n');
  expect(await workbench.call('file:inspect', { path: inFolder('table.csv') })).toMatchObject({
    rows: 3,
    columns: [
      { name: 't', unit: 's', numbers: 3 },
      { name: 'y', numbers: 2, min: -1.5, max: 2.5 },
    ],
  });
});

it('merges, inspects, imports and compares on the command line', async () => {
  const run = (line: string) => fitbench(line.split(' '), { folder });
  const merged = await run('-d merge --files a.json b.json --output-filename m.json --strategy accuracy');
  expect(merged).toMatchObject({ status: 0, stdout: expect.stringContaining('0 + 2 results, 1 conflict') });
  expect((await run('inspect m.json --json')).json().datasets).toMatchObject([
    {
      ...{
        label: 'Set',
        incompatible: false,
        problems: [
          { name: 'P', points: 4 },
          { name: 'Q', points: 4 },
        ],
      },
      results: [
        { dataset: 'Set', problem: 'P', cost: 'nlls', accuracy: 2.7, paramNames: ['a', 'b'] },
        { problem: 'Q' },
      ],
    },
  ]);
  const [a, m] = (await run('import a.json m.json --json')).json().runs;
  expect((await run(`compare ${a.id} ${m.id}`)).stdout).toMatch(/Newly solved +P +lm j:exact +9 → 2.7/);
});

it('exits with 1 on a wrong file and 2 on bad usage, and writes nothing', async () => {
  writeFileSync(inFolder('wrong.json'), '[1, 2]');
  const wrong = await fitbench('merge -f a.json wrong.json -o never.json'.split(' '), { folder });
  expect(wrong).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('wrong.json: This is not a checkpoint'),
  });
  expect((await fitbench('merge -f a.json -o never.json'.split(' '), { folder })).status).toBe(2);
  expect(existsSync(inFolder('never.json'))).toBe(false);
});
