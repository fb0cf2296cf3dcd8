import { CommanderError } from 'commander';
import { codeOf, toFailure } from '../failure.ts';
import { warn } from './output.ts';
import { createProgram, normaliseArguments } from './program.ts';

function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { kind, message, stack } = toFailure(error);
  warn(`fitbench: ${message}`);
  if (kind === 'internal') {
    warn(
      process.env.FITBENCH_DEBUG && stack
        ? stack
        : 'Fitbench did not expect this. FITBENCH_DEBUG=1 shows where.',
    );
  }
  return 1;
}

// A reader such as `head` may close the pipe once it has seen enough. The command still writes its files.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') process.exitCode = reportFailure(error);
});
process.stderr.on('error', () => undefined);

try {
  await createProgram().parseAsync(normaliseArguments(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  process.exitCode = reportFailure(error);
}
