/** Files that the user picks or drops. The desktop app knows their paths; a browser hands over their bytes. */
import { InputError } from '../../core/errors.ts';
import type { FileInput } from '../../main/workbench/api.ts';
import { desktop } from './transport.ts';

const MOST_DROPPED_FILES = 2000;

export function nameOf(file: FileInput): string {
  return ('path' in file ? file.path : file.name).replace(/^.*[\\/]/, '');
}

async function inputOf(file: File, name = file.name): Promise<FileInput> {
  const path = desktop?.pathOf(file);
  return path ? { path } : { name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Shows the system's dialog. `accept` is a list of extensions, as in ".json,.ini". */
export async function chooseFiles({ accept = '', multiple = false } = {}): Promise<FileInput[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return Promise.all([...(input.files ?? [])].map((file) => inputOf(file)));
}

/** In a browser a dropped folder arrives as its files, named by their paths from it. */
export async function droppedFiles({ items }: DataTransfer): Promise<FileInput[]> {
  // The items are gone after the first await.
  const dropped = [...items].map((item) => ({ file: item.getAsFile(), entry: item.webkitGetAsEntry() }));
  const files: FileInput[] = [];
  for (const { file, entry } of dropped) {
    if (entry?.isDirectory && !desktop) await collect(entry, files);
    else if (file) files.push(await inputOf(file));
  }
  return files;
}

async function collect(entry: FileSystemEntry, files: FileInput[]): Promise<void> {
  if (entry.name.startsWith('.')) return;
  if (files.length >= MOST_DROPPED_FILES) {
    throw new InputError(`That folder holds over ${MOST_DROPPED_FILES} files. Use "Add folder" in Datasets.`);
  }
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    files.push(await inputOf(file, entry.fullPath.slice(1)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) await collect(child, files);
  }
}
