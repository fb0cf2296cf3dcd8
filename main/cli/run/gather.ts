import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../core/errors.ts';
import { allShards, shardFolder } from '../../external/cluster/layout.ts';
import { jobFolder, quoted } from '../../external/cluster/slurm.ts';
import { readSourceFile } from '../../problems/index.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { print, printJson } from '../output.ts';
import { checkpointPath, writeCheckpointOf, writeReport } from './outputs.ts';
import type { RunSetup } from './request.ts';

/** Merges the shards in a results folder and writes the report, or names the shards that are missing. */
export async function gatherShards(workbench: Workbench, setup: RunSetup, count: number): Promise<void> {
  const { results } = setup;
  const shards = allShards(count).map((shard) => {
    const folder = shardFolder(results, shard);
    return { ...shard, file: checkpointPath({ ...setup, results: folder }) };
  });
  const missing = shards.filter(({ file }) => !existsSync(file));
  if (missing.length > 0) {
    const logOf = (index: number): string => join(jobFolder(results), `shard-${index}.log`);
    const lines = missing.map(({ index, file }) => {
      const log = existsSync(logOf(index)) ? ` See ${quoted(logOf(index))}.` : '';
      return `Shard ${index}/${count} has not finished: there is no ${file}.${log}`;
    });
    const advice = `Rerun a shard by adding --shard ${missing[0].index}/${count} to the same command.`;
    throw new InputError(['Nothing was merged.', ...lines, advice].join('\n  '));
  }
  const { readCheckpoint } = await import('../../../core/checkpoint/index.ts');
  const { mergeSources } = await import('../../../core/checkpoint/merge/merge.ts');
  const sources = shards.map(({ file }) => ({ name: file, ...readCheckpoint(readSourceFile(file)) }));
  const losses = sources.flatMap(({ warnings }) => warnings);
  if (losses.length > 0) throw new InputError(['Nothing was merged.', ...losses].join('\n  '));
  const merged = mergeSources(sources, { strategy: 'first' });
  await writeCheckpointOf(merged.datasets, setup);
  await writeReport(workbench, setup);
  if (setup.flags.json) printJson({ checkpoint: checkpointPath(setup) });
  else print(`Checkpoint: ${checkpointPath(setup)}`);
}
