/** What `fitbench run` prints when it is done. */
import { join } from 'node:path';
import type { Skipped } from '../../../core/benchmark/plan.ts';
import type { StreamedDataset } from '../../store/runs.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { print, printChunks, printTable, warn, wrapped } from '../output.ts';
import { publicResults } from '../public-result.ts';
import { checkpointPath } from './outputs.ts';
import type { RunSetup } from './request.ts';

const MOST_WARNINGS = 8;

function* jsonOf(run: number, datasets: StreamedDataset[], skipped: Skipped[]): Generator<string> {
  yield `{"run":${run},"results":[`;
  let separator = '';
  for (const dataset of datasets) {
    for (const result of publicResults(dataset)) {
      yield separator + JSON.stringify(result);
      separator = ',';
    }
  }
  const files = skipped.map(({ file, reason }) => ({ file, reason }));
  yield `],"skipped":${JSON.stringify(files)},"versions":${JSON.stringify(datasets[0].origins[0].versions)}}\n`;
}

export function printRunJson(workbench: Workbench, runId: number, skipped: Skipped[]): Promise<void> {
  return printChunks(jsonOf(runId, workbench.streamRun(runId), skipped));
}

export async function printSummary(workbench: Workbench, runId: number, setup: RunSetup): Promise<void> {
  const { summaryOf } = await import('./standings.ts');
  const { run, datasets } = await workbench.call('run:open', { runId });
  const doubts = datasets.flatMap(({ results }) =>
    results.flatMap(({ problem, minimizer, warnings = [] }) =>
      warnings.map((text) => `${problem}, ${minimizer}: ${text}`),
    ),
  );
  doubts.slice(0, MOST_WARNINGS).forEach(warn);
  if (doubts.length > MOST_WARNINGS) warn(`The report has ${doubts.length - MOST_WARNINGS} more warnings.`);

  print(`Run ${run.id}: ${run.name}`);
  for (const { heading, table, paragraphs } of summaryOf(datasets)) {
    print(`\n${heading}\n`);
    printTable(table);
    for (const paragraph of paragraphs) print(`\n${wrapped(paragraph)}`);
  }
  print(`\nReport:     ${join(setup.results, 'report.html')}\nCheckpoint: ${checkpointPath(setup)}`);
}
