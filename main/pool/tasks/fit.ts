import type * as work from '../../fitting/work.ts';

type Work = typeof work;

/** A task whose code is loaded when it is first run. */
function loaded<Name extends keyof Work>(
  name: Name,
): (
  input: Parameters<Work[Name]>[0],
  report: (fraction: number) => void,
) => Promise<Awaited<ReturnType<Work[Name]>>> {
  return async (input, report) =>
    (await import('../../fitting/work.ts'))[name](input as never, throttled(report)) as never;
}

const REPORT_INTERVAL_MS = 100;

function throttled(report: (fraction: number) => void): (fraction: number) => void {
  let last = performance.now();
  return (fraction) => {
    if (performance.now() - last < REPORT_INTERVAL_MS) return;
    last = performance.now();
    report(fraction);
  };
}

export const fitTasks = {
  fitCatalog: loaded('catalog'),
  readDataset: loaded('read'),
  readPerK: loaded('readPerKFile'),
  readBatchX: loaded('readBatchX'),
  previewFit: loaded('previewStart'),
  runFit: loaded('run'),
  analyseFit: loaded('analyse'),
  fitAsProblem: loaded('problem'),
  exportFit: loaded('exportStudy'),
};
