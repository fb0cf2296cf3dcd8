import { execFileSync } from 'node:child_process';
import type { TestContext } from 'vitest';
import type { Workbench } from '../../main/workbench/workbench.ts';

/** Skips the test, with the reason. CI installs every peer, so there a missing one is a failure. */
export function skipBecause(context: TestContext, reason: string): never {
  if (process.env.FITBENCH_TEST_PEERS) throw new Error(reason);
  return context.skip(reason);
}

export async function requireSoftware(context: TestContext, workbench: Workbench, ...only: string[]) {
  const listed = await workbench.call('list:software', { only });
  const missing = listed.find(({ id, available }) => only.includes(id) && !available);
  if (missing) skipBecause(context, missing.problem!);
  return listed.filter(({ id }) => only.includes(id));
}

/** The path of a Python that has SciPy. */
export function requirePython(context: TestContext) {
  for (const python of [process.env.FITBENCH_PYTHON ?? '/usr/bin/python3', 'python3']) {
    try {
      return execFileSync(python, ['-c', 'import scipy, sys; print(sys.executable)'], {
        encoding: 'utf8',
        stdio: 'pipe',
      }).trim();
    } catch {
      continue;
    }
  }
  return skipBecause(context, 'No Python has SciPy.');
}

/** A zombie has ended, though nobody has yet asked how. */
export function isRunning(pid: number) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}
