import type { Command } from 'commander';
import type { Skipped } from '../../../core/benchmark/plan.ts';
import { InputError } from '../../../core/errors.ts';
import { bundledSets } from '../../problems/index.ts';
import type { RunInfo } from '../../workbench/api.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { printChunks, warn } from '../output.ts';
import { progressBar } from '../progress-bar.ts';
import {
  addRunFlags,
  applyFlags,
  assignMinimizers,
  flagsWithoutEffect,
  type RunFlags,
} from '../run-flags.ts';
import { runJson } from '../run-summary.ts';
import { withWorkbench } from '../with-workbench.ts';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('Benchmark minimizers on problem files or folders')
    .argument('[path...]', "files, folders or bundled sets (default: NIST's 27 problems)")
    .action(async (paths: string[], flags: RunFlags) => {
      if (flags.resume && paths.length > 0)
        command.error('error: --resume takes no paths: the run has its own');
      flagsWithoutEffect(command).forEach(warn);
      await withWorkbench((workbench, signal) => run(workbench, paths, flags, signal), {
        workers: flags.workers,
      });
    });
  addRunFlags(command);
}

async function run(
  workbench: Workbench,
  paths: string[],
  flags: RunFlags,
  interrupted: AbortSignal,
): Promise<void> {
  const started = flags.resume
    ? await workbench.call('run:resume', { runId: flags.resume })
    : await start(workbench, [...paths, ...(flags.problem_sets ?? [])], flags);
  for (const { file, reason } of started.skipped) warn(`Skipped ${file}: ${reason}`);
  const { id } = await follow(workbench, started.run, !flags.no_pbar, interrupted);
  if (flags.json) await printChunks(runJson(id, workbench.streamRun(id), started.skipped));
}

async function start(
  workbench: Workbench,
  paths: string[],
  flags: RunFlags,
): Promise<{ run: RunInfo; skipped: Skipped[] }> {
  const options = applyFlags({}, flags);
  if (flags.minimizer) {
    const catalogue = await workbench.call('list:software', {});
    Object.assign(options, assignMinimizers(flags.minimizer, catalogue, options.software));
  }
  const chosen =
    paths.length > 0 ? paths : (await bundledSets()).filter(({ nist }) => nist).map(({ id }) => id);
  const started = await workbench.call('run:start', { sources: chosen.map((path) => ({ path })), options });
  started.leftOut.forEach(warn);
  return started;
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
  const ended = await workbench.call('run:wait', { runId: id }).finally(() => bar?.stop());
  if (ended.status === 'finished') return ended;
  throw new InputError(
    `Stopped after ${ended.casesDone} of ${cases} fits. "fitbench run --resume ${id}" completes the run.`,
  );
}
