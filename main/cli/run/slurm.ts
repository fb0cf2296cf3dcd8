import type { Command } from 'commander';
import { jobFolder, submit } from '../../external/cluster/slurm.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { print, printJson, warn } from '../output.ts';
import { requestOf, type RunSetup } from './request.ts';

const DEFAULT_SHARDS = 8;
/** The job scripts give these their own values, or have no use for them. */
const NOT_PASSED_ON = [
  'slurm',
  'shards',
  'sbatch',
  'shard',
  'results_dir',
  'workers',
  'json',
  'problem_sets',
  'results_browser',
];

/** The options as they were given. The `=` form keeps a value that starts with a dash a value. */
function givenOptions(command: Command): string[] {
  return command.options
    .filter((option) => !NOT_PASSED_ON.includes(option.attributeName()))
    .flatMap((option) => {
      const values = [command.getOptionValue(option.attributeName()) ?? []].flat();
      return values.map((value) => (value === true ? `${option.long}` : `${option.long}=${value}`));
    });
}

export async function runOnSlurm(workbench: Workbench, setup: RunSetup, command: Command): Promise<void> {
  const { flags, paths, results, checkpointName } = setup;
  // A mistake should show now, not in every shard's log an hour later.
  const { cases, leftOut, skipped } = await workbench.call('run:preview', await requestOf(workbench, setup));
  [...leftOut, ...skipped.map(({ file, reason }) => `Skipped ${file}: ${reason}`)].forEach(warn);
  const count = flags.shard?.count ?? Math.min(flags.shards ?? DEFAULT_SHARDS, cases);
  const jobs = await submit({
    ...{ paths, results, checkpointName, count, only: flags.shard?.index, workers: flags.workers },
    command: [process.execPath, process.argv[1], 'run', ...givenOptions(command)],
    sbatchOptions: flags.sbatch ?? [],
  });
  if (flags.json) return printJson({ ...jobs, shards: count, cases, skipped });
  const what = flags.shard ? `shard ${flags.shard.index} of ${count}` : `${cases} fits in ${count} shards`;
  print(
    `Submitted ${what} as job ${jobs.arrayJob}. Job ${jobs.mergeJob} will merge the shards into ${results}.`,
  );
  print(`The logs are in ${jobFolder(results)}.`);
}
