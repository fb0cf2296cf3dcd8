/** The bridge from the command line, with a Python whose SciPy has been made to misbehave. */
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, type TestContext, vi } from 'vitest';
import { quoted } from '../../main/external/cluster/slurm.ts';
import { fitbench, scratchFolder, startFitbench } from '../support/cli.ts';
import { expectClose } from '../support/close.ts';
import { nistProblem } from '../support/nist.ts';
import { isRunning, requirePython } from '../support/peers.ts';

const SABOTAGE = `
import os, re, scipy.optimize
print("a start-up script says hello", end="")
real = scipy.optimize.least_squares
def least_squares(*args, method, **settings):
    print('{"type": "noise"}', flush=True)
    os.write(1, b"more noise")
    if method == "lm":
        os.abort()
    if method == "dogbox":
        with open(os.environ["PID_FILE"], "w") as file:
            file.write(str(os.getpid()))
        re.match("(a+)+b", "a" * 99)  # Hangs in compiled code, where no other thread runs.
    return real(*args, method=method, **settings)
scipy.optimize.least_squares = least_squares
`;

function sabotaged(context: TestContext) {
  const python = requirePython(context);
  if (process.platform === 'win32') context.skip('This needs a POSIX shell.');
  const folder = join(scratchFolder(), `it's a "folder" $HOME`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'sitecustomize.py'), SABOTAGE);
  writeFileSync(join(folder, 'my python'), `#!/bin/sh\nexec ${quoted(python)} "$@"\n`);
  chmodSync(join(folder, 'my python'), 0o755);
  writeFileSync(
    join(folder, 'line.txt'),
    "# FitBenchmark Problem\nsoftware = 'fitbench'\nname = 'Line'\ninput_file = 'line.csv'\nfunction = 'a*x; a=1'\n",
  );
  writeFileSync(join(folder, 'line.csv'), 'x,y\n1,3\n2,6\n3,10\n');
  const pidFile = join(folder, 'pid');
  const env = { FITBENCH_PYTHON: join(folder, 'my python'), PYTHONPATH: folder, PID_FILE: pidFile };
  const hungPid = () => (existsSync(pidFile) ? Number(readFileSync(pidFile, 'utf8')) : 0);
  return { options: { folder, env }, hungPid };
}
const RUN = ['run', 'line.txt', '-n', '1', '--workers', '1', '--json', '-s', 'scipy_ls'];

it('loses one result to a crash or a hang, and none to noise', async (context) => {
  const { options, hungPid } = sabotaged(context);
  const { json } = await fitbench(
    [...RUN, '--minimizer', 'lm-scipy', 'dogbox', 'trf', '--max-runtime', '1'],
    options,
  );
  const [crashed, hung, noisy] = json().results;
  expect([crashed.flag, hung.flag, noisy.flag]).toEqual([3, 6, 0]);
  expect(crashed.stopReason).toContain('SIGABRT');
  expectClose(noisy.params, [45 / 14], 1e-8);
  expect(isRunning(hungPid())).toBe(false);
});

it.for(['SIGINT', 'SIGKILL'] as const)('leaves no Python behind after %s', async (signal, context) => {
  if (process.platform !== 'linux') context.skip('Only Linux can end a process that hangs in compiled code.');
  const { options, hungPid } = sabotaged(context);
  const { child, ended } = startFitbench([...RUN, '--minimizer', 'dogbox'], options);
  const pid = await vi.waitUntil(hungPid, { timeout: 60_000 });
  expect(isRunning(pid)).toBe(true);
  child.kill(signal);
  await ended;
  await vi.waitUntil(() => !isRunning(pid), { timeout: 10_000 });
  expect((await fitbench(['history', '--json'], options)).json().runs).toMatchObject([
    { status: 'interrupted', results: 0 },
  ]);
});

it('gives the cost and the count of SciPy called directly', async (context) => {
  const python = requirePython(context);
  const { x, y, starts } = nistProblem('Misra1a');
  const direct = `
import json, sys, numpy as np, scipy.optimize
x, y, starts = map(np.array, json.loads(sys.argv[1]))
fits = [scipy.optimize.least_squares(
    lambda b: y - b[0] * (1 - np.exp(-b[1] * x)), start, method="trf", max_nfev=500,
    jac=lambda b: -np.column_stack([1 - np.exp(-b[1] * x), b[0] * x * np.exp(-b[1] * x)])) for start in starts]
print(json.dumps([number for fit in fits for number in (2 * fit.cost, fit.nfev, *fit.x)]))`;
  const expected = JSON.parse(
    execFileSync(python, ['-c', direct, JSON.stringify([[...x[0]], [...y], starts])], { encoding: 'utf8' }),
  );
  const args = ['run', 'nist-low', '-c', 'nlls', '-n', '1', '-s', 'scipy_ls', '--minimizer', 'trf', '--json'];
  const { results, versions } = (await fitbench(args, { env: { FITBENCH_PYTHON: python } })).json();
  const fits = results.filter(({ problem }: { problem: string }) => problem.startsWith('Misra1a'));
  expectClose(
    fits.flatMap((fit: { accuracy: number; evaluations: number; params: number[] }) => [
      fit.accuracy,
      fit.evaluations,
      ...fit.params,
    ]),
    expected,
    1e-10,
  );
  expect(versions.scipy).toMatch(/^\d+\.\d+/);
});

it('names a missing package and our nearest minimizer, and runs nothing under its name', async () => {
  const folder = scratchFolder();
  const options = { folder, env: { FITBENCH_PYTHON: join(folder, 'no-python') } };
  const alone = await fitbench(['run', 'nist-low', '-s', 'scipy_ls'], options);
  expect([alone.status, alone.stderr]).toEqual([
    1,
    expect.stringMatching(/scipy_ls cannot run.*no working Python.*nearest minimizer is trf/),
  ]);

  writeFileSync(
    join(folder, 'mixed.ini'),
    '[FITTING]\nsoftware: ceres\n  lmfit\n  fitbench\nnum_runs: 1\n[MINIMIZERS]\nfitbench: lm\n',
  );
  const mixed = await fitbench(['-p', 'nist-low', '-o', 'mixed.ini', '--json'], options);
  expect(mixed.json().results).toMatchObject(
    Array(16).fill({ software: 'fitbench', minimizer: 'lm', cost: 'weighted_nlls' }),
  );
  expect(mixed.stderr).toMatch(/ceres is left out[^]*lmfit is left out/);
});
