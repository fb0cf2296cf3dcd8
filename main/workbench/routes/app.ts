import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { costFunctions } from '../../../core/cost/index.ts';
import { messageOf } from '../../../core/errors.ts';
import { VERSION } from '../../environment.ts';
import { loadPlugins } from '../../plugins.ts';
import { settingFields } from '../../settings.ts';
import { noInput, pathSchema, route } from '../route.ts';

/** Why each plug-in of the settings failed to load, by path. */
const pluginFaults = new Map<string, string>();

export const appRoutes = {
  'app:about': route(noInput, (_, { store, pool, settings }) => {
    const { theme, python, plugins } = settings.read();
    return {
      ...{ theme, python, version: VERSION, historyFile: store.file, workers: pool.size },
      plugins: plugins.map((path) => ({ path, fault: pluginFaults.get(path) })),
    };
  }),

  'app:set': route(z.strictObject(settingFields).partial(), async (changes, { settings, software, emit }) => {
    const plugins = changes.plugins?.map((path) => resolve(path));
    await loadPlugins(plugins?.filter((path) => !settings.read().plugins.includes(path)) ?? []);
    await settings.save({ ...changes, ...(plugins && { plugins }) });
    if (changes.python === undefined && !plugins) return;
    software.forget();
    emit({ type: 'software-changed' });
  }),

  /** A window's host calls this first. A faulty plug-in must not keep the window shut. */
  'app:load-plugins': route(noInput, async (_, { settings }) => {
    for (const path of settings.read().plugins) {
      await loadPlugins([path]).catch((error: unknown) => pluginFaults.set(path, messageOf(error)));
    }
  }),

  /** With `only`, other packages are not looked for, which is quick, and are listed as unavailable. */
  'list:software': route(
    z.strictObject({ only: z.array(z.string()).optional() }),
    async ({ only }, { software }) => {
      const listed = await software.list(only);
      if (!only) await software.releaseIdle();
      return listed;
    },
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
