import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { claimFolder, shardFolder, shardName } from '../../external/cluster/layout.ts';
import type { RunInfo } from '../../workbench/api.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { warn } from '../output.ts';
import { progressBar } from '../progress-bar.ts';
import { addRunFlags, flagsWithoutEffect, type RunFlags } from '../run/flags.ts';
import { gatherShards } from '../run/gather.ts';
import { prepareFolder, writeCheckpointOf, writeReport } from '../run/outputs.ts';
import { readSetup, requestOf, type RunSetup } from '../run/request.ts';
import { runOnSlurm } from '../run/slurm.ts';
import { printRunJson, printSummary } from '../run/summary.ts';
import { withWorkbench } from '../with-workbench.ts';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('Benchmark minimizers on problem files or folders')
    .argument('[path...]', "files, folders or bundled sets (default: NIST's 27 problems)")
    .action(async (paths: string[], flags: RunFlags) => {
      if (flags.resume && paths.length > 0)
        command.error('error: --resume takes no paths: the run has its own');
      if ((flags.shards || flags.sbatch) && !flags.slurm)
        command.error('error: --shards and --sbatch need --slurm');
      flagsWithoutEffect(command).forEach(warn);
      const setup = await readSetup(paths, flags);
      const { shard, gather, workers } = flags;
      if (flags.slurm) return withWorkbench((workbench) => runOnSlurm(workbench, setup, command));
      if (gather) return withWorkbench((workbench) => gatherShards(workbench, setup, gather));
      if (flags.load_checkpoint) return withWorkbench((workbench) => writeReport(workbench, setup));
      if (shard)
        setup.results = flags.results_dir
          ? claimFolder(setup.results, shard)
          : shardFolder(setup.results, shard);
      const historyFolder = shard && join(setup.results, `.history-${shardName(shard)}`);
      await withWorkbench((workbench, signal) => run(workbench, setup, signal), { workers, historyFolder });
    });
  addRunFlags(command);
}

async function run(workbench: Workbench, setup: RunSetup, interrupted: AbortSignal): Promise<void> {
  const { resume, shard, json } = setup.flags;
  prepareFolder(setup);
  const started = resume
    ? await workbench.call('run:resume', { runId: resume })
    : await workbench.call('run:start', { ...(await requestOf(workbench, setup)), shard });
  const skips = started.skipped.map(({ file, reason }) => `Skipped ${file}: ${reason}`);
  [...started.leftOut, ...started.notes, ...skips].forEach(warn);

  const { id, status, cases, casesDone } = await follow(
    workbench,
    started.run,
    setup.showProgress,
    interrupted,
  );
  if (status !== 'finished') {
    const place = shard ? ` --shard ${shard.index}/${shard.count} -r ${setup.results}` : '';
    throw new InputError(
      `Stopped after ${casesDone} of ${cases} fits. "fitbench run --resume ${id}${place}" completes the run.`,
    );
  }
  try {
    await writeCheckpointOf(workbench.streamRun(id), setup);
    await writeReport(workbench, setup, id);
  } catch (error) {
    warn(
      `The results are safe in the history. "fitbench run --resume ${id} -r FOLDER" writes the files again.`,
    );
    throw error;
  }
  await (json ? printRunJson(workbench, id, started.skipped) : printSummary(workbench, id, setup));
}

async function follow(
  workbench: Workbench,
  { id, cases }: RunInfo,
  showProgress: boolean,
  interrupted: AbortSignal,
): Promise<RunInfo> {
  const bar = showProgress ? progressBar(cases, 'fits') : undefined;
  workbench.subscribe((event) => event.type === 'run-progress' && bar?.update(event.done));
  const cancel = (): void => void workbench.call('run:cancel', { runId: id });
  if (interrupted.aborted) cancel();
  else interrupted.addEventListener('abort', cancel);
  try {
    return await workbench.call('run:wait', { runId: id });
  } finally {
    bar?.stop();
    interrupted.removeEventListener('abort', cancel);
  }
}
