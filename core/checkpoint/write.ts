/** Writes checkpoints that FitBenchmarking 1.4 onwards loads. A hole in the grid stays a hole. */
import { groupBy } from '../analysis/groups.ts';
import type { Dataset, FitResult, LeftOut } from '../benchmark/results.ts';
import { type Member, memberJson, toJson } from './json/text.ts';
import { freeLabel, plainLabel } from './labels.ts';
import { FORMAT_VERSION, OUR_KEY } from './schema.ts';
import { keptMembers } from './verbatim.ts';
import { problemJson, resultJson } from './write-records.ts';

/** Its results are walked once, and none is held. */
export type WritableDataset = Omit<Dataset, 'results'> & { results: Iterable<FitResult> };

/** The text of a checkpoint, a record at a time. */
export function* writeCheckpoint(datasets: Iterable<WritableDataset>): Generator<string> {
  const keys = new Set<string>();
  yield '{';
  for (const dataset of datasets) {
    const key = freeLabel(plainLabel(dataset.label), (candidate) => keys.has(candidate));
    yield `${keys.size > 0 ? ',' : ''}\n  ${toJson(key)}: {`;
    keys.add(key);
    yield* datasetChunks(dataset, key);
    yield '\n  }';
  }
  yield '\n}\n';
}

function* datasetChunks(dataset: WritableDataset, key: string): Generator<string> {
  const { label, problems, results, verbatim, origins, incompatible, leftOut, algorithmTypes, ...others } =
    dataset;
  yield '\n    "problems": {';
  for (const [k, problem] of problems.entries()) {
    yield `${k > 0 ? ',' : ''}\n      ${toJson(problem.name)}: ${problemJson(problem)}`;
  }

  yield '\n    },\n    "results": [';
  const problemsByName = new Map(problems.map((problem) => [problem.name, problem]));
  const metrics = new Map(origins.map(({ id, options }) => [id, options?.output.runtimeMetric]));
  const solved = new Map<string, boolean>();
  for (const result of results) {
    const problem = problemsByName.get(result.problem);
    if (!problem) throw new Error(`Dataset "${label}" has a result but no problem "${result.problem}".`);
    const metric = metrics.get(result.origin ?? '') ?? 'mean';
    yield `${solved.size > 0 ? ',' : ''}\n      ${resultJson(result, problem, metric)}`;
    solved.set(problem.name, solved.get(problem.name) || Number.isFinite(result.accuracy));
  }
  yield '\n    ]';

  const ours = { version: FORMAT_VERSION, label: key === label ? undefined : label, incompatible };
  const members = new Map<string, string>([
    ['failed_problems', toJson([...solved.keys()].filter((name) => !solved.get(name)))],
    ['unselected_minimizers', unselectedJson(leftOut ?? [])],
    ...keptMembers(verbatim),
    [OUR_KEY, toJson({ ...others, ...ours, origins, leftOut, algorithmTypes })],
  ]);
  for (const member of members) yield `,\n    ${memberJson(member)}`;
}

function unselectedJson(leftOut: LeftOut[]): string {
  const members = [...groupBy(leftOut, ({ software }) => software)].map(([software, entries]): Member => [
    software,
    toJson([...new Set(entries.map(({ minimizer }) => minimizer))]),
  ]);
  return `{${members.map(memberJson).join(', ')}}`;
}
