import { Argument, type Command } from 'commander';
import { problemFormats } from '../../../core/formats/index.ts';
import { builtInModels } from '../../../core/models/library/index.ts';
import { Registry } from '../../../core/registry.ts';
import { bundledSets } from '../../problems/index.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { printJson, printTable } from '../output.ts';
import { withWorkbench } from '../with-workbench.ts';

type Entry = { id: string } & Record<string, string | boolean | readonly string[]>;

const LISTS: Record<string, (workbench: Workbench, software: string) => Entry[] | Promise<Entry[]>> = {
  async minimizers(workbench, software) {
    const { minimizers } = new Registry('software', await workbench.call('list:software', { only: [] })).get(
      software,
    );
    return minimizers.map(({ id, label, types, supportsBounds, runsByDefault }) => {
      return { id, label, bounds: supportsBounds, default: runsByDefault, types };
    });
  },
  async software(workbench) {
    return (await workbench.call('list:software', {})).map(({ id, label, available, versions, problem }) => {
      const installed = Object.entries(versions).map((pair) => pair.join(' '));
      return { id, label, available, note: problem ?? installed.join(', ') };
    });
  },
  models: () => builtInModels.all().map(({ id, label, summary }) => ({ id, label, summary })),
  costs: (workbench) => workbench.call('list:costs', {}),
  formats: () => problemFormats.all().map(({ id, label }) => ({ id, label })),
  sets: async () => (await bundledSets()).map(({ id, label, description }) => ({ id, label, description })),
};

export function addList(program: Command): void {
  program
    .command('list')
    .description('List what Fitbench offers')
    .addArgument(new Argument('<kind>').choices(Object.keys(LISTS)))
    .option('-s, --software <name>', 'whose minimizers to list', 'fitbench')
    .option('--json', 'print one JSON value')
    .action(async (kind: string, { json, software }: { json?: boolean; software: string }) => {
      const entries = await withWorkbench(async (workbench) => LISTS[kind](workbench, software));
      if (json) return printJson({ [kind]: entries });
      const keys = Object.keys(entries[0] ?? { id: '' });
      printTable([keys, ...entries.map((entry) => keys.map((key) => cellOf(entry[key])))]);
    });
}

function cellOf(value: Entry[string]): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'string' ? value : value.join(', ');
}
