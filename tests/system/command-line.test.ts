import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { resourcePath } from '../../main/paths.ts';
import type { PublicResult } from '../../main/cli/public-result.ts';
import { bundledSets } from '../../main/problems/index.ts';
import { fitbench, scratchFolder, startFitbench, startServer } from '../support/cli.ts';
import { nistProblem } from '../support/nist.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

const QUICK = ['-n', '1', '--minimizer', 'lm'];

function hasSixDigits({ problem, params }: PublicResult) {
  const { certified } = nistProblem(problem.split(',')[0]);
  return certified.params.every((value, j) => Math.abs(params![j] / value - 1) <= 1e-6);
}

async function expectNistSolved(paths: string[]) {
  const folder = scratchFolder();
  const { status, json } = await fitbench(['run', ...paths, '-c', 'nlls', '--minimizer', 'lm', '--json'], {
    folder,
  });
  const { run, results, skipped } = json();
  expect([status, results.length, skipped]).toEqual([0, 54, []]);
  expect(results.filter(hasSixDigits).length).toBeGreaterThanOrEqual(53);
  expect(results[0]).toMatchObject({
    software: 'fitbench',
    cost: 'nlls',
    jacobian: 'exact',
    hessian: '',
    flag: 0,
  });
  expect(results[0].runtimes).toHaveLength(5);
  expect((await fitbench(['history', '--json'], { folder })).json().runs).toMatchObject([
    { id: run, status: 'finished', results: 54 },
  ]);
  expect(readdirSync(join(folder, 'fitbenchmarking_results'))).toEqual(
    expect.arrayContaining(['checkpoint.json', 'report.html']),
  );
}

it('benchmarks the bundled NIST problems by default', () => expectNistSolved([]));
describeShared("NIST's own files", () => it('are benchmarked', () => expectNistSolved([sharedPath('nist')])));

it("takes FitBenchmarking's command line, and prints a summary", async () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'o.ini'),
    '[FITTING]\nnum_runs: 9\ncost_func_type: nlls\n[OUTPUT]\nresults_dir: from-file\ncheckpoint_filename: c.json\n',
  );
  const args =
    '-p nist-low -o o.ini -n 2 -a gauss_newton -rt median -t acc --no_pbar --dont_run_dash -l INFO'.split(
      ' ',
    );
  const { status, stdout, stderr } = await fitbench(args, { folder });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Cost nlls[^]*gauss-newton +\d+\/16/)]);
  expect(stderr).toContain('--dont_run_dash has no effect');
  const { datasets } = (await fitbench(['inspect', 'from-file/c.json', '--json'], { folder })).json();
  expect(datasets[0].results[0].runtimes).toHaveLength(2);
  expect(readdirSync(join(folder, 'from-file', datasets[0].label))).toEqual(['acc_table.csv']);
});

it('skips a bad file with its line and cause, and keeps a checkpoint that is not ours', async () => {
  const folder = scratchFolder();
  const misra = join((await bundledSets()).find(({ id }) => id === 'nist-low')!.path, 'Misra1a.dat');
  mkdirSync(join(folder, 'set'));
  mkdirSync(join(folder, 'out'));
  copyFileSync(misra, join(folder, 'set/good.dat'));
  writeFileSync(join(folder, 'set/bad.dat'), readFileSync(misra, 'utf8').replace(/exp[[(]/, 'exq('));
  writeFileSync(join(folder, 'out/checkpoint.json'), '{"theirs": {}}');
  const { status, json, stderr } = await fitbench(['run', 'set', ...QUICK, '-r', 'out', '--json'], {
    folder,
  });
  expect([status, json().results.length, json().skipped.length]).toEqual([0, 2, 1]);
  expect(stderr).toMatch(/Skipped .*bad\.dat.*line \d+/i);
  expect(readFileSync(join(folder, /kept as (.*)\./.exec(stderr)![1]), 'utf8')).toBe('{"theirs": {}}');
});

it.each([
  [2, 'run --workers 0', 'whole number'],
  [2, 'run --shard 3/2', 'I/N'],
  [2, 'run --resume 1 -c nlls', 'cannot be used with'],
  [2, 'rnu', 'Did you mean run'],
  [1, 'run nowhere', 'nowhere: There is no such file'],
  [1, 'run --minimizer nelder_mead', 'Did you mean "nelder-mead"'],
  [1, 'run -c poisson --minimizer lm', 'lm is left out for poisson'],
  [1, 'run --resume 7', 'no run 7'],
  [1, 'run --plugin absent.mjs', 'absent.mjs: There is no such plug-in'],
])('exits with %i for "%s", with a message and no stack trace', async (expected, line, message) => {
  const { status, stdout, stderr } = await fitbench(line.split(' '));
  expect([status, stdout, stderr]).toEqual([expected, '', expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it.each([
  ['minimizers', 'lm'],
  ['models', 'gaussian'],
  ['costs', 'poisson'],
  ['formats', 'nist'],
  ['sets', 'nist-low'],
])('lists %s', async (kind, id) => {
  expect((await fitbench(['list', kind, '--json'])).json()[kind]).toContainEqual(
    expect.objectContaining({ id }),
  );
});

it('takes the example plug-in from its file to a performance profile', async () => {
  const folder = scratchFolder();
  const misra = join((await bundledSets()).find(({ id }) => id === 'nist-low')!.path, 'DanWood.dat');
  const args = [
    'run',
    misra,
    '--plugin',
    resourcePath('examples', 'plugin.mjs'),
    ...QUICK,
    'compass',
    '-r',
    '.',
    '--json',
  ];
  const compass = (await fitbench(args, { folder }))
    .json()
    .results.filter(({ software }: PublicResult) => software === 'plugin');
  expect(compass.map(hasSixDigits)).toEqual([true, true]);
  await fitbench(['report', '-f', 'checkpoint.json', '-r', 'figures', '--format', 'svg'], { folder });
  const profile = readdirSync(join(folder, 'figures'), { recursive: true, encoding: 'utf8' }).find((name) =>
    /profile.*\.svg$/.test(name),
  );
  expect(readFileSync(join(folder, 'figures', profile!), 'utf8')).toContain('compass');
});

it.runIf(process.platform === 'linux')(
  'opens the browser host where there can be no window, saying why',
  async () => {
    const folder = scratchFolder();
    const server = await startServer({ folder, env: { DISPLAY: '', WAYLAND_DISPLAY: '' } }, []);
    expect((await fetch(server.url)).status).toBe(200);
    expect(await server.stop()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('no display, so Fitbench opens in a browser'),
    });
    expect(existsSync(join(folder, 'home'))).toBe(false);
  },
);

it.for([
  [['run', 'nist-low', ...QUICK, '--json', '-r', 'out'], 'out/report.html'],
  [['fit', 'line.csv', '--model', 'a*x', '--out', 'fit.pdf', '--save'], 'fit.pdf'],
] as [string[], string][])('finishes %j though nothing reads its output', async ([args, file]) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'line.csv'), 'x,y\n1,3\n2,6\n3,10\n');
  const { child, ended } = startFitbench(args, { folder });
  child.stdout.destroy();
  child.stderr.destroy();
  expect([(await ended).status, existsSync(join(folder, file))]).toEqual([0, true]);
});
