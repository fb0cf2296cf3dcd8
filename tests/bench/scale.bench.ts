/**
 * A large history and a long run.
 *
 * History: 200 runs of 5,000 results, copied from one real run. A new workbench lists them and opens one in
 * the middle, and the reply is encoded and decoded as the window's is.
 * Memory: NIST's low-difficulty set with perturbed starts and four minimizers makes 100,000 cases. The resident
 * size of the whole process is sampled as the run goes.
 */
import { decode, encode } from '../../core/encoding.ts';
import { Store } from '../../main/store/store.ts';
import { Workbench } from '../../main/workbench/workbench.ts';
import { scratchFolder } from '../support/cli.ts';
import { fastestOf, type Measurement } from './measurement.ts';

const MINIMIZERS = { fitbench: ['lm', 'trf', 'dogleg', 'lm-geodesic'] };
const RUNS = 200;

async function runOf(workbench: Workbench, startsPerProblem: number) {
  const options = {
    minimizers: MINIMIZERS,
    perturbedStarts: startsPerProblem - 2,
    perturbation: 1.2,
    repeats: 1,
  };
  const { run } = await workbench.call('run:start', { sources: [{ path: 'nist-low' }], options });
  return workbench.call('run:wait', { runId: run.id });
}

async function history(): Promise<Measurement[]> {
  const home = scratchFolder();
  const first = new Workbench({ home });
  await runOf(first, 157);
  await first.close();
  const store = new Store(home, console.warn);
  // Curves are left out of the copies: opening a run does not read them, and they would fill 5 GB.
  const datasets = store.runs
    .load(1)
    .map((dataset) => ({ ...dataset, results: dataset.results.map((fit) => ({ ...fit, detail: {} })) }));
  for (let copy = 1; copy < RUNS; copy++) store.runs.save(`Copy ${copy}`, 'import', datasets);
  const stored = store.runs.list().reduce((sum, { results }) => sum + results, 0);
  store.close();

  const seconds = await fastestOf(3, async () => {
    const workbench = new Workbench({ home });
    const runs = await workbench.call('run:list', {});
    decode(encode(await workbench.call('run:open', { runId: runs[RUNS / 2].id })));
    await workbench.close();
  });
  return [
    { name: 'Results in the history', value: stored, atLeast: 1e6 },
    {
      name: 'Listing the runs and opening one of 5,000 results',
      value: seconds * 1000,
      unit: 'ms',
      atMost: 300,
    },
  ];
}

async function longRun(): Promise<Measurement[]> {
  const workbench = new Workbench({ home: scratchFolder() });
  const samples: { share: number; megabytes: number }[] = [];
  workbench.subscribe((event) => {
    if (event.type === 'run-progress')
      samples.push({ share: event.done / event.total, megabytes: process.memoryUsage.rss() / 1e6 });
  });
  const { results } = await runOf(workbench, 3125);
  await workbench.close();
  const peakUpTo = (end: number) =>
    Math.max(...samples.filter(({ share }) => share <= end).map(({ megabytes }) => megabytes));
  return [
    { name: 'Cases in one run', value: results, atLeast: 1e5 },
    { name: 'Peak memory of the run', value: peakUpTo(1), unit: 'MB' },
    {
      name: 'That peak over the peak of its first quarter',
      value: peakUpTo(1) / peakUpTo(0.25),
      unit: 'x',
      atMost: 1.25,
    },
  ];
}

export default async () => [...(await longRun()), ...(await history())];
