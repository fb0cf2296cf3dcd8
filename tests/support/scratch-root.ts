import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One folder for all the tests' files, since Vitest ends its workers without letting them tidy up. */
export default function setUp() {
  const root = mkdtempSync(join(tmpdir(), 'fitbench-tests-'));
  process.env.FITBENCH_TEST_SCRATCH = root;
  // No test may touch the user's own history.
  process.env.FITBENCH_HOME = join(root, 'home');
  return () => rmSync(root, { recursive: true, force: true });
}
