import { readFileSync } from 'node:fs';
import { resourcePath } from '../paths.ts';
import { META_FILE, parseMeta } from './meta.ts';

export interface BundledSet {
  /** Stands for the set wherever a path is expected. Users script against it: never rename. */
  id: string;
  label: string;
  description: string;
  path: string;
  /** One of the three sets that together hold NIST's 27 problems. */
  nist: boolean;
}

const IDS = [
  ...['nist-low', 'nist-average', 'nist-high'],
  ...['counts', 'peaks', 'scattering', 'ode', 'joint', 'many-minima'],
];

export function bundledSets(): BundledSet[] {
  return IDS.map((id) => ({
    id,
    ...parseMeta(readFileSync(resourcePath('sets', id, META_FILE), 'utf8')),
    path: resourcePath('sets', id),
    nist: id.startsWith('nist-'),
  }));
}
