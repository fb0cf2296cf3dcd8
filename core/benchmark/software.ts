import { minimizers } from '../minimizers/index.ts';
import type { MinimizerInfo } from '../minimizers/minimizer.ts';
import { pluginMinimizerIds } from '../plugins/host.ts';
import { OUR_SOFTWARE, PLUGIN_SOFTWARE } from './options.ts';

/** A package of minimizers, as this machine has it. */
export interface SoftwareInfo {
  id: string;
  label: string;
  available: boolean;
  /** By package, where it is available. */
  versions: Record<string, string>;
  /** Why it cannot run and what to do about it, as sentences. */
  problem?: string;
  minimizers: MinimizerInfo[];
}

/** The minimizers that run in our own threads: ours, and those of plug-ins. */
export function ownSoftware(version: string): SoftwareInfo[] {
  const infos = minimizers.all().map(({ solve, ...info }) => info);
  const added = infos.filter(({ id }) => pluginMinimizerIds.has(id));
  const ours = infos.filter((info) => !added.includes(info));
  const problem = added.length
    ? undefined
    : 'No plug-in has added a minimizer. Name one with --plugin, or in Settings.';
  return [
    {
      id: OUR_SOFTWARE,
      label: 'Fitbench',
      available: true,
      versions: { fitbench: version },
      minimizers: ours,
    },
    { id: PLUGIN_SOFTWARE, label: 'Plug-ins', available: !problem, versions: {}, problem, minimizers: added },
  ];
}
