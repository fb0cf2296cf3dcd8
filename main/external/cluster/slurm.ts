/** Hands a run's shards to Slurm as a job array, with a job that merges them afterwards. */
import { execFile } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../../core/errors.ts';
import { codeOf } from '../../failure.ts';
import { writeAtomically } from '../../files.ts';
import { shardFolder } from './layout.ts';

export interface Submission {
  /** The program and arguments that make the whole run, without its results folder. */
  command: string[];
  /** The problem paths, which must come last. */
  paths: string[];
  results: string;
  checkpointName: string;
  count: number;
  /** Submits only this shard, leaving the others' results as they are. */
  only?: number;
  workers?: number;
  sbatchOptions: string[];
}

/** One word for a POSIX shell, whatever it holds. */
export function quoted(word: string): string {
  return /^[\w@+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function jobFolder(results: string): string {
  return resolve(results, 'slurm');
}

export async function submit(job: Submission): Promise<{ arrayJob: string; mergeJob: string }> {
  const { count, only } = job;
  const results = resolve(job.results);
  const folder = jobFolder(results);
  const script = (...options: string[]): string => {
    const words = [...job.command.map(quoted), ...options, '--', ...job.paths.map(quoted)];
    return `#!/bin/sh\ncd ${quoted(process.cwd())} || exit 1\nexec ${words.join(' ')}\n`;
  };
  // By hand, `sh shard.sh 3` runs shard 3.
  const index = '"${1:-$SLURM_ARRAY_TASK_ID}"';
  await writeAtomically(
    join(folder, 'shard.sh'),
    script(
      `--shard=${index}/${count}`,
      `--results_dir=${quoted(join(results, 'shard-'))}${index}-of-${count}`,
      `--workers=${job.workers ?? '"${SLURM_CPUS_PER_TASK:-1}"'}`,
    ),
  );
  await writeAtomically(
    join(folder, 'merge.sh'),
    script(`--gather=${count}`, `--results_dir=${quoted(results)}`),
  );

  const sbatch = async (file: string, ...options: string[]): Promise<string> => {
    const args = [...job.sbatchOptions, '--parsable', ...options, file];
    try {
      // The job id, and after a semicolon the cluster's name.
      return (
        (await promisify(execFile)('sbatch', args, { cwd: folder })).stdout
          .trim()
          .split(/\n/)
          .pop()
          ?.split(';')[0] ?? ''
      );
    } catch (error) {
      if (codeOf(error) === 'ENOENT') throw new InputError('--slurm needs sbatch, which is not on the PATH.');
      const { stdout = '', stderr = '' } = error as { stdout?: string; stderr?: string };
      // With --wait, sbatch fails when the job does, though the job was accepted.
      const accepted = /^\d+/.exec(stdout);
      if (accepted) return accepted[0];
      throw new InputError(`Slurm refused the job. ${stderr.trim()}`);
    }
  };
  // A checkpoint left by an earlier run in this folder must not pass for that of a shard that fails.
  await sbatch('shard.sh', '--test-only');
  for (let index = only ?? 1; index <= (only ?? count); index++) {
    await rm(join(shardFolder(results, { index, count }), job.checkpointName), { force: true });
  }
  // Slurm reads a % anywhere in the path of a log as the start of a pattern.
  const logs = `--output=${folder.replaceAll('%', '%%')}`;
  const array = `--array=${only ?? `1-${count}`}`;
  const arrayJob = await sbatch('shard.sh', '--job-name=fitbench', array, `${logs}/shard-%a.log`);
  // afterany, so that the merge runs after a failure too, and can name the shard.
  const after = `--dependency=afterany:${arrayJob}`;
  const mergeJob = await sbatch('merge.sh', '--job-name=fitbench-merge', after, `${logs}/merge.log`);
  return { arrayJob, mergeJob };
}
