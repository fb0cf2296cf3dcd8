import { basename } from 'node:path';
import * as z from 'zod';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import { InputError } from '../../../core/errors.ts';
import { LIMITS } from '../../../core/formats/limits.ts';
import { tableOptionsSchema } from '../../../core/formats/table/options.ts';
import { type FileInput, readInput } from '../../files.ts';
import { statOf } from '../../problems/files.ts';
import { Library } from '../../problems/library.ts';
import { type Context, fileInputSchema, noInput, pathSchema, route } from '../route.ts';

export type { Source } from '../../problems/library.ts';
export type { ProblemOutline, ProblemPicture, SetOutline } from '../../problems/outline.ts';

const onePath = z.strictObject({ path: pathSchema });
const column = z.int().min(1);
const tableImport = z.strictObject({
  file: fileInputSchema,
  name: z.string().trim().min(1),
  table: tableOptionsSchema.default({}),
  columns: z.object({ x: column, y: column, e: column.optional() }).optional(),
  formula: z.string(),
});

const isFolder = (file: FileInput): file is { path: string } =>
  'path' in file && statOf(file.path).isDirectory();

/** Keeps copies of problem files, unless none of them can be read. */
async function addCopies(files: FileInput[], { store, pool, signal }: Context): Promise<string | undefined> {
  const dropped = await pool.run('gatherDropped', files, { signal, interactive: true });
  if (!dropped) return undefined;
  const library = new Library(store);
  const folder = await library.addCopies(dropped.files, dropped.label);
  const sets = await pool.run('outlineSets', folder, { interactive: true });
  if (sets.some(({ problems }) => problems.length > 0)) return folder;
  library.remove(folder);
  const reasons = sets.flatMap(({ skipped }) =>
    skipped.map(({ file, reason }) => `${basename(file)}: ${reason}`),
  );
  const advice = reasons.some((reason) => reason.includes('data file'))
    ? ['Add it with its data, or add its folder.']
    : [];
  throw new InputError([...reasons.slice(0, 5), ...advice].join('\n'));
}

export const problemRoutes = {
  'problem:sources': route(noInput, (_, { store }) => new Library(store).sources()),

  'problem:outline': route(onePath, ({ path }, { pool, signal }) =>
    pool.run('outlineSets', path, { signal, interactive: true }),
  ),

  /** Not cancelled: that would cost a thread for each problem that the arrow keys pass over. */
  'problem:picture': route(
    z.strictObject({ file: pathSchema, start: z.int().min(0).default(0) }),
    (input, { pool }) => pool.run('pictureProblem', input, { interactive: true }),
  ),

  /** Folders are remembered and problem files are copied. `tables` says that the files are neither. */
  'problem:add': route(
    z.strictObject({ files: z.array(fileInputSchema).min(1) }),
    async ({ files }, context) => {
      const paths = files.filter(isFolder).map(({ path }) => new Library(context.store).addFolder(path));
      const loose = files.filter((file) => !isFolder(file));
      const copy = loose.length ? await addCopies(loose, context) : undefined;
      return { paths: copy ? [...paths, copy] : paths, tables: loose.length > 0 && !copy };
    },
  ),

  'problem:remove': route(onePath, ({ path }, { store }) => new Library(store).remove(path)),

  'problem:preview-table': route(tableImport, (input, { pool }) =>
    pool.run('previewImport', input, { interactive: true }),
  ),

  'problem:import-table': route(tableImport, async (input, { store, pool, signal }) => {
    const preview = await pool.run('previewImport', input, { signal, interactive: true });
    if (preview.fault) throw new InputError(preview.fault);
    const { importedText } = await import('../../problems/table-import.ts');
    const textFor = (dataFile: string): string => importedText(input, preview, dataFile);
    return { file: await new Library(store).addTable(readInput(input.file), input.name, textFor) };
  }),

  /** For the Run view's form. */
  'options:derivatives': route(noInput, async () => {
    const { derivativeMethods } = await import('../../../core/derivatives/index.ts');
    return derivativeMethods.all().map(({ id, label, aliases }) => ({ id, label, aliases }));
  }),

  'options:read': route(z.strictObject({ file: fileInputSchema }), async ({ file }) => {
    const { readOptions } = await import('../../../core/formats/options/index.ts');
    return readOptions(readInput(file, LIMITS.optionsFileBytes));
  }),

  'options:write': route(runOptionsSchema, async (options) => {
    const { writeOptions } = await import('../../../core/formats/options/index.ts');
    return writeOptions(options);
  }),
};
