import type { Output } from '../../main/workbench/api.ts';
import { fileNameOf } from '../datasets/library.svelte.ts';

/** What a run leaves out, and what its problems' readers dropped or assumed, as sentences. */
export function remarksOn({ leftOut, skipped, notes }: Omit<Output<'run:start'>, 'run'>): string[] {
  return [
    ...leftOut,
    ...skipped.map(({ file, reason }) => `${fileNameOf(file)} is skipped. ${reason}`),
    ...notes,
  ];
}
