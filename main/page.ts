/** The window's built files, as both hosts serve them. */
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { PAGE_HEADERS } from './content-policy.ts';
import { packageRoot } from './paths.ts';

export type PageServer = (urlPath: string) => Promise<Response>;

/** A URL is looked up in the list of the bundle's files and never joined to a path, so none leads outside. */
export function pageServer(folder = join(packageRoot, 'out', 'renderer')): PageServer {
  const files = new Map([['/', join(folder, 'index.html')]]);
  for (const name of readdirSync(join(folder, 'assets')))
    files.set(`/assets/${name}`, join(folder, 'assets', name));
  return async (urlPath) => {
    const file = files.get(urlPath);
    if (!file) return new Response('Not found.', { status: 404 });
    const headers = { ...PAGE_HEADERS, 'Content-Type': getMimeType(file) ?? 'application/octet-stream' };
    return new Response(await readFile(file), { headers });
  };
}
