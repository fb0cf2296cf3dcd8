/** Loads the modules that the user has named, once in each thread or process that needs them. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../core/errors.ts';
import { pluginHost } from '../core/plugins/host.ts';

const loaded = new Set<string>();

export function loadedPlugins(): string[] {
  return [...loaded];
}

export async function loadPlugins(paths: readonly string[]): Promise<void> {
  for (const file of paths.map((path) => resolve(path))) {
    if (loaded.has(file)) continue;
    if (!existsSync(file)) throw new InputError('There is no such plug-in file.', { file });
    try {
      const { default: register } = await import(/* @vite-ignore */ pathToFileURL(file).href);
      if (typeof register !== 'function') throw new Error('Its default export must be a function.');
      await register(pluginHost);
    } catch (error) {
      throw new InputError(`The plug-in failed to load. ${messageOf(error)}`, { file });
    }
    loaded.add(file);
  }
}
