/** What a `fitbench run` command line asks for, once its options file has been read. */
import { OUR_SOFTWARE, PLUGIN_SOFTWARE, type RunOptionsInput } from '../../../core/benchmark/options.ts';
import { bundledSets, readSourceFile } from '../../problems/index.ts';
import type { Input } from '../../workbench/api.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { warn } from '../output.ts';
import { applyFlags, assignMinimizers, type RunFlags } from './flags.ts';

export interface RunSetup {
  paths: string[];
  flags: RunFlags;
  options: RunOptionsInput;
  results: string;
  checkpointName: string;
  showProgress: boolean;
}

export async function readSetup(paths: string[], flags: RunFlags): Promise<RunSetup> {
  const file = flags.optionsFile
    ? await (
        await import('../../../core/formats/options/index.ts')
      ).readOptions(readSourceFile(flags.optionsFile))
    : undefined;
  file?.notes.forEach(warn);
  return {
    paths: [...paths, ...(flags.problem_sets ?? [])],
    flags,
    options: applyFlags(file?.options ?? {}, flags),
    results: flags.results_dir ?? file?.resultsDir ?? 'fitbenchmarking_results',
    checkpointName: file?.checkpointFilename ?? 'checkpoint.json',
    showProgress: !flags.no_pbar && (flags.pbar ?? file?.progressBar ?? true),
  };
}

export async function requestOf(
  workbench: Workbench,
  { paths, flags, options }: RunSetup,
): Promise<Input<'run:start'>> {
  const catalogue = await workbench.call('list:software', { only: [] });
  const hasPlugins = catalogue.some(({ id, available }) => id === PLUGIN_SOFTWARE && available);
  const chosen = options.software ?? [OUR_SOFTWARE];
  const software = hasPlugins ? [...new Set([...chosen, PLUGIN_SOFTWARE])] : chosen;
  const named = flags.minimizer && assignMinimizers(flags.minimizer, catalogue, software);
  for (const id of flags.software?.filter((asked) => named?.software?.includes(asked) === false) ?? []) {
    const { problem } =
      (await workbench.call('list:software', { only: [id] })).find((item) => item.id === id) ?? {};
    warn(`${id} is left out. ${problem ?? '--minimizer names none of its minimizers.'}`);
  }
  const sources =
    paths.length > 0 ? paths : (await bundledSets()).filter(({ nist }) => nist).map(({ id }) => id);
  return { sources: sources.map((path) => ({ path })), options: { ...options, software, ...named } };
}
