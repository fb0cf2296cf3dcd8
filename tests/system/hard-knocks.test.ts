import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { readCheckpoint } from '../../core/checkpoint/index.ts';
import { Random } from '../../core/random.ts';
import { Store } from '../../main/store/store.ts';
import { Workbench } from '../../main/workbench/workbench.ts';
import { type CliOptions, fitbench, scratchFolder, startFitbench } from '../support/cli.ts';
import { withoutTimes } from '../support/runs.ts';

const RUN = 'run nist-low --minimizer lm trf --perturbed-starts 20 --perturbation 1.2 --workers 1'.split(' ');
const RESULTS = 8 * 22 * 2;
const random = new Random(9);

/** A folder with one finished run, and its checkpoint as a.json and b.json. */
const whole = scratchFolder();
beforeAll(async () => {
  await fitbench([...RUN, '-r', 'out'], { folder: whole });
  for (const name of ['a.json', 'b.json'])
    copyFileSync(join(whole, 'out/checkpoint.json'), join(whole, name));
});

const storeIn = (folder: string) => new Store(join(folder, 'home'), (message) => expect.unreachable(message));
const resultsIn = (store: Store, runId = 1) => store.runs.summaries(runId)[0].results;
const visibleFiles = (folder: string) => readdirSync(folder).filter((name) => !name.startsWith('.'));

function countIn(path: string) {
  const { datasets, warnings } = readCheckpoint({ path, bytes: readFileSync(path) });
  expect(warnings).toEqual([]);
  return datasets[0].results.length;
}

describe('kill -9', () => {
  it('during a run loses no stored result, and the resumed run equals an unbroken one', async () => {
    const folder = scratchFolder();
    const store = storeIn(folder);
    const count = () => store.runs.list()[0]?.results ?? 0;
    const statuses = [];
    for (let knock = 0; knock < 3; knock++) {
      const target = count() + 1 + random.integer(40);
      const { child, ended } = startFitbench(knock ? ['run', '--resume', '1'] : RUN, { folder });
      await vi.waitUntil(() => count() >= Math.min(target, RESULTS), { timeout: 60_000, interval: 2 });
      const seen = resultsIn(store);
      child.kill('SIGKILL');
      await ended;
      expect(resultsIn(store)).toEqual(expect.arrayContaining(seen));
      statuses.push(store.runs.get(1).status);
    }
    expect(statuses[0]).toBe('interrupted');
    expect((await fitbench(['run', '--resume', '1', '-r', 'out'], { folder })).status).toBe(0);
    expect(store.db.pragma('integrity_check', { simple: true })).toBe('ok');
    expect(withoutTimes(resultsIn(store))).toEqual(withoutTimes(resultsIn(storeIn(whole))));
    expect(countIn(join(folder, 'out/checkpoint.json'))).toBe(RESULTS);
  });

  it.each([
    [
      'a merge',
      'checkpoint.json',
      (out: string) => ['merge', '-f', 'a.json', 'b.json', '-o', join(out, 'checkpoint.json')],
    ],
    ['an export', 'checkpoint.json', (out: string) => ['export', '1', '-o', join(out, 'checkpoint.json')]],
    ['a report', 'report.html', (out: string) => ['report', '-f', 'a.json', '-r', out]],
  ])('during %s leaves the old file or the whole new one', async (_, name, argsFor) => {
    for (let knock = 0; knock < 2; knock++) {
      const out = scratchFolder();
      const file = join(out, name);
      const old = readFileSync(join(whole, 'out', name), 'utf8');
      writeFileSync(file, old);
      const { child, ended } = startFitbench(argsFor(out), { folder: whole });
      // Writing has begun once anything in the folder changes.
      await vi.waitUntil(() => readdirSync(out).length > 1 || child.exitCode !== null, {
        timeout: 60_000,
        interval: 1,
      });
      await sleep(knock * random.uniform(0, 30));
      child.kill('SIGKILL');
      expect([null, 0]).toContain((await ended).status);
      if (name === 'report.html') expect(readFileSync(file, 'utf8').trimEnd()).toMatch(/<\/html>$/);
      else expect(countIn(file)).toBe(RESULTS);
    }
    expect(countIn(join(whole, 'a.json'))).toBe(RESULTS);
  });
});

describe.runIf(process.platform === 'linux')('a disk that refuses', () => {
  /** A limit on the size of files fails writes as a full disk does, and needs no root. */
  const fullAt = (kilobytes: number): CliOptions => ({
    through: ['bash', '-c', `ulimit -f ${kilobytes}; exec "$@"`, '-'],
  });
  /** Root writes anywhere unless it gives that right up. */
  const asUser: CliOptions = {
    through:
      process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [],
  };

  it('stops a run with a message, and the run resumes once there is room', async () => {
    const folder = scratchFolder();
    const { status, stderr } = await fitbench(RUN, { folder, ...fullAt(2500) });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/history\.sqlite: The disk .*full/)]);
    const stopped = storeIn(folder).runs.get(1);
    expect([stopped.status, stopped.results > 0]).toEqual(['interrupted', true]);
    expect((await fitbench(['run', '--resume', '1', '--json'], { folder })).json().results).toHaveLength(
      RESULTS,
    );
  });

  it('fails a merge with a message, leaving the old output and no litter', async () => {
    const out = scratchFolder();
    copyFileSync(join(whole, 'a.json'), join(out, 'old.json'));
    const { status, stderr } = await fitbench(
      ['merge', '-f', 'a.json', 'b.json', '-o', join(out, 'old.json')],
      { folder: whole, ...fullAt(100) },
    );
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('old.json: The file is larger than the system allows'),
    ]);
    expect([readdirSync(out), countIn(join(out, 'old.json'))]).toEqual([['old.json'], RESULTS]);
  });

  it.each([
    ['results folder', ['-r', 'locked'], {}],
    ['history', [], { FITBENCH_HOME: 'locked' }],
  ])('refuses a read-only %s before it runs', async (_, args, env) => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'locked'));
    chmodSync(join(folder, 'locked'), 0o555);
    const { status, stderr } = await fitbench([...RUN, ...args], { folder, env, ...asUser });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^fitbench: .*locked.*(denied|cannot be written)/),
    ]);
    expect(visibleFiles(folder)).not.toContain('home');
  });
});

it('lets the window and two command lines write at once, from an empty history', async () => {
  const folder = scratchFolder();
  const window = new Workbench({ home: join(folder, 'home'), workers: 1 });
  const commands = ['one', 'two'].map((name) => fitbench([...RUN, '-r', name], { folder }));
  const options = {
    minimizers: { fitbench: ['lm', 'trf'] },
    perturbedStarts: 20,
    perturbation: 1.2,
    repeats: 30,
  };
  const { run } = await window.call('run:start', { sources: [{ path: 'nist-low' }], options });
  await window.call('run:wait', { runId: run.id });
  expect(await Promise.all(commands)).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(await window.call('run:list', {})).toMatchObject(
    Array(3).fill({ status: 'finished', results: RESULTS }),
  );
  await window.close();
  expect([1, 2, 3].map((runId) => resultsIn(storeIn(folder), runId).length)).toEqual([
    RESULTS,
    RESULTS,
    RESULTS,
  ]);
});
