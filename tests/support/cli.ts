import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const projectRoot = join(import.meta.dirname, '../..');
export const BUILT_CLI = join(projectRoot, 'main/launch/fitbench.js');
/** `npm test` builds first. FITBENCH_TEST_SOURCE=1 tests the source as it is, without a build. */
const CLI = process.env.FITBENCH_TEST_SOURCE ? join(projectRoot, 'main/cli/main.ts') : BUILT_CLI;

let scratchRoot: string | undefined;

/** A new empty folder, removed when the test process ends. */
export function scratchFolder() {
  if (!scratchRoot) {
    const root = (scratchRoot = mkdtempSync(
      join(process.env.FITBENCH_TEST_SCRATCH ?? tmpdir(), 'fitbench-'),
    ));
    process.on('exit', () => rmSync(root, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, 'case-'));
}

export interface CliOptions {
  /** The working folder, which also holds the history. */
  folder?: string;
  env?: Record<string, string | undefined>;
  entry?: string;
  /** A program and its arguments that start Node, under some restriction. */
  through?: string[];
}

export function startFitbench(
  args: string[],
  { folder = scratchFolder(), env, entry = CLI, through = [] }: CliOptions = {},
) {
  const [program, ...rest] = [...through, process.execPath, entry, ...args];
  const child = spawn(program, rest, {
    cwd: folder,
    env: { ...process.env, FITBENCH_HOME: join(folder, 'home'), ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([status]) => ({
    status: status as number | null,
    ...output,
    json: () => JSON.parse(output.stdout),
  }));
  return { child, output, ended };
}

/** Runs the command to its end. */
export function fitbench(args: string[], options?: CliOptions) {
  return startFitbench(args, options).ended;
}

/** Starts the browser host on the built page. */
export async function startServer(options?: CliOptions, args = ['serve']) {
  const { child, output, ended } = startFitbench(args, { entry: BUILT_CLI, ...options });
  while (!output.stdout.includes('\n')) {
    const early = await Promise.race([once(child.stdout, 'data').then(() => undefined), ended]);
    if (early) throw new Error(`The server ended: ${early.stderr}`);
  }
  return { url: output.stdout.trim(), output, stop: () => (child.kill(), ended) };
}
