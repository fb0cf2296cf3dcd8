/** Two small checkpoints, fitted on the spot, whose merge has conflicts, holes and a starred problem. */
import { runOptionsSchema } from '../../core/benchmark/options.ts';
import { casesOf, planRun } from '../../core/benchmark/plan.ts';
import { caseInput } from '../../core/benchmark/prepare.ts';
import { recordsOf } from '../../core/benchmark/rows.ts';
import type { Dataset } from '../../core/benchmark/results.ts';
import { ownSoftware } from '../../core/benchmark/software.ts';
import { writeCheckpoint } from '../../core/checkpoint/index.ts';
import type { Problem } from '../../core/problem/problem.ts';
import { describeMachine, runtimeVersions, VERSION } from '../environment.ts';
import { benchmarkTasks } from '../pool/tasks/benchmark.ts';
import { loadProblemSets } from '../problems/index.ts';

export interface SampleFile {
  name: string;
  bytes: Uint8Array;
}

const LABEL = 'Sample';

export async function sampleFiles(): Promise<SampleFile[]> {
  const { sets } = await loadProblemSets(['nist-low', 'nist-high']);
  const named = (...names: string[]): Problem[] =>
    sets.flatMap(({ problems }) => problems).filter(({ name }) => names.includes(name));
  const [misra] = named('Misra1a');
  const remeasured = {
    ...misra,
    y: misra.y.with(9, 1.1 * misra.y[9]),
    starts: [misra.starts[1]],
    name: 'Misra1a, Start 2',
    certified: undefined,
  };
  return [
    sampleFile('monday', named('DanWood', 'Misra1a', 'BoxBOD', 'MGH09'), ['lm', 'gauss-newton'], 1),
    sampleFile(
      'tuesday',
      [remeasured, ...named('BoxBOD', 'MGH09', 'Rat43')],
      ['lm', 'gauss-newton', 'dogleg', 'bfgs'],
      2,
    ),
  ];
}

function sampleFile(name: string, problems: Problem[], minimizers: string[], seed: number): SampleFile {
  const options = runOptionsSchema.parse({ name, seed, minimizers: { fitbench: minimizers } });
  const plan = planRun([{ label: LABEL, description: '', problems }], options, ownSoftware(VERSION));
  const [set] = plan.sets;
  const id = crypto.randomUUID();
  const origin = {
    id,
    name,
    createdAt: new Date().toISOString(),
    machine: describeMachine(),
    versions: runtimeVersions(),
    options,
  };
  const records = new Map<string, Dataset['problems'][number]>();
  const results = [...casesOf(plan)].flatMap(({ problem: place, start, column }) => {
    const { problem } = set.problems[place];
    const outcome = benchmarkTasks.runCase(
      { ...caseInput(problem, start, column, options), modelKey: `${id} ${place}` },
      () => undefined,
    );
    const [record] = recordsOf(problem, start, set.usesErrors);
    records.set(record.name, { ...record, startCurve: outcome.startingPoints?.[0].curve });
    return outcome.results.map((result) => ({ ...result, origin: id }));
  });
  const { algorithmTypes } = set;
  const dataset = {
    label: LABEL,
    problems: [...records.values()],
    results,
    origins: [origin],
    incompatible: false,
    algorithmTypes,
  };
  return { name: `${name}.json`, bytes: new TextEncoder().encode([...writeCheckpoint([dataset])].join('')) };
}
