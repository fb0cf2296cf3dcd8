/** The user's settings: a JSON file beside the history, so that shards can read it without sharing SQLite. */
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from './files.ts';

export const settingFields = {
  theme: z.enum(['system', 'light', 'dark']),
  /** The Python to run other packages in. Empty: look for one. */
  python: z.string(),
  /** Loaded by the window. The command line loads only what --plugin names. */
  plugins: z.array(z.string().min(1)),
};
/** Loose, so that saving keeps the settings of a newer version. */
const storedSchema = z.looseObject(settingFields).partial();

export type Settings = z.output<z.ZodObject<typeof settingFields>>;
const DEFAULTS: Settings = { theme: 'system', python: '', plugins: [] };

export class SettingsFile {
  readonly #file: string;
  readonly #warn: (message: string) => void;
  #lastSave: Promise<unknown> = Promise.resolve();

  constructor(home: string, warn: (message: string) => void) {
    this.#file = join(home, 'settings.json');
    this.#warn = warn;
  }

  read(): Settings {
    if (!existsSync(this.#file)) return DEFAULTS;
    const text = readFileSync(this.#file, 'utf8').replace(/^\uFEFF/, '');
    try {
      return { ...DEFAULTS, ...storedSchema.parse(JSON.parse(text)) };
    } catch {
      const aside = `${this.#file}.damaged-${Date.now()}`;
      renameSync(this.#file, aside);
      this.#warn(`${this.#file} holds no valid settings. It is kept as ${aside}, and the defaults are used.`);
      return DEFAULTS;
    }
  }

  /** Saves happen in turn, so that none undoes another. */
  save(changes: Partial<Settings>): Promise<void> {
    const saved = this.#lastSave.then(() =>
      writeAtomically(this.#file, `${JSON.stringify({ ...this.read(), ...changes }, null, 2)}\n`),
    );
    this.#lastSave = saved.catch(() => undefined);
    return saved;
  }
}
