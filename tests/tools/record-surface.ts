/** Adds what is new to the record of promises. It never removes a line. Build first. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { currentSurface, SURFACE_FILE } from '../support/surface.ts';

const recorded = existsSync(SURFACE_FILE) ? readFileSync(SURFACE_FILE, 'utf8').trim().split(/\r?\n/) : [];
writeFileSync(SURFACE_FILE, `${[...new Set([...recorded, ...currentSurface()])].sort().join('\n')}\n`);
