import type { Command } from 'commander';
import { addCompare } from './compare.ts';
import { addExport } from './export.ts';
import { addImport } from './import.ts';
import { addInspect } from './inspect.ts';
import { addMerge } from './merge.ts';

export function addCheckpointCommands(program: Command): void {
  for (const add of [addCompare, addImport, addExport, addMerge, addInspect]) add(program);
}
