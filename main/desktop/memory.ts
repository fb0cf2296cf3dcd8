/** What the desktop app remembers between launches. Losing it costs nothing, so faults are passed over. */
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import * as z from 'zod';

const MOST_RECENT_FILES = 10;

const memorySchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional(),
  maximized: z.boolean().default(false),
  recentFiles: z.array(z.string()).default([]),
  lastFolder: z.string().optional(),
});
export type Memory = z.output<typeof memorySchema>;

const file = (): string => join(app.getPath('userData'), 'window.json');

export function recall(): Memory {
  try {
    return memorySchema.parse(JSON.parse(readFileSync(file(), 'utf8')));
  } catch {
    return memorySchema.parse({});
  }
}

export function remember(changes: Partial<Memory>): void {
  try {
    writeFileSync(file(), JSON.stringify({ ...recall(), ...changes }));
  } catch {
    // A read-only profile must not keep the window from closing.
  }
}

export function rememberFiles(paths: string[]): void {
  const recentFiles = [...new Set([...paths, ...recall().recentFiles])].slice(0, MOST_RECENT_FILES);
  remember({ recentFiles, lastFolder: dirname(paths[0]) });
  for (const path of paths) app.addRecentDocument(path);
}
