import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, type TestContext, vi } from 'vitest';
import { cellKey } from '../../core/benchmark/results.ts';
import { readCheckpoint } from '../../core/checkpoint/index.ts';
import { bundledSets } from '../../main/problems/index.ts';
import { fitbench, scratchFolder } from '../support/cli.ts';
import { skipBecause } from '../support/peers.ts';
import { withoutTimes } from '../support/runs.ts';

const OPTIONS = ['-n', '1', '--minimizer', 'lm', 'auto', 'nelder-mead'];

/** All of a checkpoint but times, origins and order. */
function contentOf(path: string) {
  return readCheckpoint({ path, bytes: readFileSync(path) }).datasets.map(
    ({ label, incompatible, problems, results }) => {
      const fits = results.toSorted((a, b) => cellKey(a).localeCompare(cellKey(b)));
      return {
        ...{ label, incompatible, fits: withoutTimes(fits), curves: fits.map(({ detail }) => detail.curve) },
        problems: problems
          .toSorted((a, b) => a.name.localeCompare(b.name))
          .map(({ verbatim, ...problem }) => problem),
      };
    },
  );
}

async function awkwardFolder() {
  const folder = join(scratchFolder(), `it's 100%a "folder" $(exit 1)`);
  mkdirSync(folder);
  const { path } = (await bundledSets()).find(({ id }) => id === 'nist-low')!;
  cpSync(path, join(folder, "my 'problems'"), { recursive: true });
  return folder;
}

function requireSlurm(context: TestContext) {
  // Only the cluster that .ci/slurm starts: tests must not fill a real queue.
  const { stdout } = spawnSync('scontrol', ['show', 'config'], {
    encoding: 'utf8',
    timeout: process.env.SLURM_CONF ? 30_000 : 1,
  });
  if (!/ClusterName\s+= fitbench-test/.test(stdout ?? ''))
    skipBecause(context, 'No test Slurm is running; see .ci/slurm.');
}

const queueToEmpty = () =>
  vi.waitUntil(() => execFileSync('squeue', ['--noheader'], { encoding: 'utf8' }) === '', {
    timeout: 100_000,
    interval: 250,
  });

it.each([
  ['by row', 'nist-low', 3],
  ['by case', "my 'problems'/Misra1a.dat", 4],
])('shards dealt %s merge into the unsharded run', async (_, path, count) => {
  const folder = await awkwardFolder();
  const shards = Array.from({ length: count }, (_, k) =>
    fitbench(['run', path, ...OPTIONS, '--shard', `${k + 1}/${count}`], { folder }),
  );
  expect(await Promise.all(shards)).toMatchObject(Array(count).fill({ status: 0 }));
  expect(existsSync(join(folder, 'home/history.sqlite'))).toBe(false);

  const files = shards.map((_, k) => `fitbenchmarking_results/shard-${k + 1}-of-${count}/checkpoint.json`);
  await fitbench(['merge', '-f', ...files, '-o', 'merged.json'], { folder });
  await fitbench(['run', path, ...OPTIONS, '-r', 'whole'], { folder });
  expect(contentOf(join(folder, 'merged.json'))).toEqual(contentOf(join(folder, 'whole/checkpoint.json')));
});

it('submits to Slurm, names a shard that failed, and reruns it alone', async (context) => {
  requireSlurm(context);
  const folder = await awkwardFolder();
  // Shard 2 dies for as long as this file's marker exists.
  const plugin = `import { existsSync } from 'node:fs';
    export default () => { if (process.env.SLURM_ARRAY_TASK_ID === '2' && !existsSync('mended')) process.exit(9); };`;
  writeFileSync(join(folder, 'fault.mjs'), plugin);
  const args = ['run', "my 'problems'", ...OPTIONS, '--run_name', '-a "name"; `true`', '-r', 'the results'];
  const onSlurm = [...args, '--plugin', 'fault.mjs', '--slurm', '--sbatch=--comment=two words'];
  const results = join(folder, 'the results');

  const { arrayJob } = (await fitbench([...onSlurm, '--shards', '3', '--json'], { folder })).json();
  expect(execFileSync('scontrol', ['show', 'job', arrayJob], { encoding: 'utf8' })).toContain(
    'Comment=two words',
  );
  await queueToEmpty();
  expect(readFileSync(join(results, 'slurm/merge.log'), 'utf8').match(/Shard \d\/3 has not/g)).toEqual([
    'Shard 2/3 has not',
  ]);
  expect(existsSync(join(results, 'checkpoint.json'))).toBe(false);

  const first = readFileSync(join(results, 'shard-1-of-3/checkpoint.json'), 'utf8');
  writeFileSync(join(folder, 'mended'), '');
  await fitbench([...onSlurm, '--shard', '2/3'], { folder });
  await queueToEmpty();
  expect(readFileSync(join(results, 'shard-1-of-3/checkpoint.json'), 'utf8')).toBe(first);
  expect(existsSync(join(results, 'report.html'))).toBe(true);
  await fitbench([...args, '-r', 'whole'], { folder });
  expect(contentOf(join(results, 'checkpoint.json'))).toEqual(
    contentOf(join(folder, 'whole/checkpoint.json')),
  );
});

it("passes on Slurm's refusal", async (context) => {
  requireSlurm(context);
  const { status, stderr } = await fitbench(['run', '--slurm', '--sbatch=--partition=nowhere']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Slurm refused the job.*partition/i)]);
});
