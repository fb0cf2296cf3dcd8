import type { Command } from 'commander';
import { costText, formatDuration } from '../../../core/analysis/wording.ts';
import {
  type Comparison,
  contextsOf,
  type Figures,
  type FitChange,
  isDifference,
  minimizerText,
  type Outcome,
  OUTCOMES,
} from '../../../core/comparison/changes.ts';
import type { RunInfo } from '../../workbench/api.ts';
import { print, printJson, printTable, warn } from '../output.ts';
import { positiveNumber, runId } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

interface CompareFlags {
  tolerance?: number;
  all?: boolean;
  json?: boolean;
}

export function addCompare(program: Command): void {
  program
    .command('compare')
    .description('Show what changed from one stored run to others')
    .argument('<baseline>', 'a number in "fitbench history"', runId)
    .argument('<run...>', 'the runs to compare with it', (text, earlier: number[] = []) => [
      ...earlier,
      runId(text),
    ])
    .option('--tolerance <share>', 'costs this close count as equal (default: 0.001)', positiveNumber)
    .option('--all', 'list the unchanged fits too')
    .option('--json', 'print one JSON value')
    .action(async (baselineId: number, runIds: number[], { tolerance, all, json }: CompareFlags) => {
      const { baseline, comparisons } = await withWorkbench((workbench, signal) =>
        workbench.call('comparison:run', { baselineId, runIds, tolerance }, { signal }),
      );
      for (const warning of new Set(comparisons.flatMap(({ warnings }) => warnings)))
        warn(`Warning: ${warning}`);
      const named = ({ id, name }: RunInfo): object => ({ id, name });
      if (json) {
        return printJson({
          baseline: named(baseline),
          comparisons: comparisons.map((item) => ({ ...item, run: named(item.run) })),
        });
      }
      comparisons.forEach(({ run, ...comparison }, k) => {
        print(
          `${k > 0 ? '\n' : ''}Run ${run.id} (${run.name}) against run ${baseline.id} (${baseline.name})`,
        );
        printComparison(comparison, all);
      });
    });
}

function printComparison({ fits, counts, settings }: Comparison, all = false): void {
  const outcomes = (Object.keys(OUTCOMES) as Outcome[]).filter((outcome) => counts[outcome] > 0);
  print(
    `Outcome: ${outcomes.map((outcome) => `${counts[outcome]} ${OUTCOMES[outcome].toLowerCase()}`).join(', ')}`,
  );
  print(`Speed: ${counts.faster} faster, ${counts.slower} slower`);
  for (const { kind, name, before, after } of settings)
    print(`Changed ${kind} ${name}: ${before} → ${after}`);
  const shown = all ? fits : fits.filter(isDifference);
  if (shown.length === 0) return;
  const optional = contextsOf(fits);
  print();
  printTable([
    [
      'Outcome',
      ...optional.map((key) => (key === 'cost' ? 'Cost function' : 'Set')),
      'Problem',
      'Minimizer',
      'Cost',
      'Runtime',
      'Speed',
    ],
    ...shown.map((fit) => [
      OUTCOMES[fit.outcome],
      ...optional.map((key) => fit[key]),
      fit.problem,
      minimizerText(fit),
      beforeAndAfter(fit, costText),
      beforeAndAfter(fit, ({ runtime }) => formatDuration(runtime)),
      fit.speed === 'unknown' ? '' : fit.speed,
    ]),
  ]);
}

function beforeAndAfter({ before, after }: FitChange, format: (figures: Figures) => string): string {
  return [before, after].map((figures) => (figures ? format(figures) : 'not run')).join(' → ');
}
