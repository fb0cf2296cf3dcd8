import type { FileInput } from '../../main/workbench/api.ts';
import { nameOf } from '../workbench/files.ts';
import { currentView, show, type View } from './navigation.svelte.ts';

function viewFor(files: FileInput[], current: View): View {
  const all = (pattern: RegExp): boolean => files.every((file) => pattern.test(nameOf(file)));
  if (all(/\.json$/i))
    return current === 'merge' || (files.length > 1 && current !== 'history') ? 'merge' : 'history';
  if (all(/\.ini$/i)) return 'run';
  if (all(/\.ddm$/i)) return 'fit';
  if (current === 'fit' || current === 'datasets') return current;
  return files.length === 1 && all(/\.(csv|tsv|xlsx|npy)$/i) ? 'fit' : 'datasets';
}

/** Takes files to the view that can use them, staying in the current one if it can. */
export function openFiles(files: FileInput[]): void {
  if (files.length > 0) show(viewFor(files, currentView()), { files });
}
