import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { costFunctions } from '../../../core/cost/index.ts';
import { Registry } from '../../../core/registry.ts';
import { VERSION } from '../../environment.ts';
import { listSoftware } from '../../external/software.ts';
import { noInput, pathSchema, route } from '../route.ts';

const preferencesSchema = z.object({ theme: z.enum(['system', 'light', 'dark']).default('system') });

export const appRoutes = {
  'app:about': route(noInput, (_, { store, pool }) => ({
    version: VERSION,
    historyFile: store.file,
    workers: pool.size,
    preferences: preferencesSchema.parse(store.setting('preferences') ?? {}),
  })),

  'app:prefer': route(preferencesSchema, (preferences, { store }) =>
    store.saveSetting('preferences', preferences),
  ),

  'list:software': route(noInput, () => listSoftware()),

  'list:minimizers': route(z.strictObject({ software: z.string() }), async ({ software }) =>
    new Registry('software', await listSoftware()).get(software),
  ),

  'list:costs': route(noInput, () =>
    costFunctions
      .all()
      .map(({ id, label, leastSquares, usesErrors }) => ({ id, label, leastSquares, usesErrors })),
  ),

  /** For choosing a folder from a browser, which may be on another machine and has no dialog for it. */
  'app:folder': route(z.strictObject({ path: pathSchema.optional() }), async ({ path = '.' }) => {
    const folder = resolve(path.replace(/^~(?=$|[\\/])/, homedir()));
    const entries = (await readdir(folder, { withFileTypes: true })).filter(
      ({ name }) => !name.startsWith('.'),
    );
    const folders = entries.filter((entry) => entry.isDirectory() || entry.isSymbolicLink());
    return {
      path: folder,
      parent: dirname(folder),
      folders: folders.map(({ name }) => ({ name, path: join(folder, name) })),
      files: entries.length - folders.length,
    };
  }),
};
