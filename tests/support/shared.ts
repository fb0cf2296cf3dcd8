import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'vitest';

const SHARED_DATA = join(import.meta.dirname, '../../../shared/data');

export const sharedPath = (...parts: string[]) => join(SHARED_DATA, ...parts);
export const readOracle = (name: string) => JSON.parse(readFileSync(sharedPath('oracles', name), 'utf8'));

/** A suite that reads the reference data beside the checkout. Without it, the body is not run. */
export function describeShared(name: string, body: () => void) {
  describe(name, () => {
    if (existsSync(SHARED_DATA)) body();
    else it('needs the reference data', ({ skip }) => skip('../shared/data is absent'));
  });
}
