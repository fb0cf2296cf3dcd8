import { SingleBar } from 'cli-progress';

export interface ProgressBar {
  update(done: number): void;
  stop(): void;
}

const LOG_INTERVAL_MS = 10_000;

/** Drawn on a terminal. In a log, a long job gets a line now and then, and a short one none. */
export function progressBar(total: number, unit: string): ProgressBar {
  if (!process.stderr.isTTY) {
    let latest = 0;
    const timer = setInterval(
      () => process.stderr.write(`${latest}/${total} ${unit}\n`),
      LOG_INTERVAL_MS,
    ).unref();
    return { update: (done) => void (latest = done), stop: () => clearInterval(timer) };
  }
  const bar = new SingleBar({
    format: `{bar} {value}/{total} ${unit}, {duration_formatted}`,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(total, 0);
  return { update: (done) => bar.update(done), stop: () => bar.stop() };
}
