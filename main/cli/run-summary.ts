/** What `fitbench run` prints when it is done. */
import type { Skipped } from '../../core/benchmark/plan.ts';
import type { StreamedDataset } from '../store/runs.ts';
import { publicResults } from './public-result.ts';

export function* runJson(run: number, datasets: StreamedDataset[], skipped: Skipped[]): Generator<string> {
  yield `{"run":${run},"results":[`;
  let separator = '';
  for (const dataset of datasets) {
    for (const result of publicResults(dataset)) {
      yield separator + JSON.stringify(result);
      separator = ',';
    }
  }
  yield `],"skipped":${JSON.stringify(skipped.map(({ file, reason }) => ({ file, reason })))}}\n`;
}
