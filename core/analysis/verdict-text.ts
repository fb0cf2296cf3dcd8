/** A verdict in plain sentences, each with its evidence. */
import type { Dataset, FitSummary } from '../benchmark/results.ts';
import { caveatsOf } from './caveats.ts';
import { costsOf, type Grid, ofCost } from './grid.ts';
import { mixedLanguages } from './languages.ts';
import { isSampled } from './quality.ts';
import { type RuntimeMetric, runtimeMetricLabel } from './runtime.ts';
import { type Settings, settingsOf } from './settings.ts';
import { SAMPLER_FACTOR } from './solved.ts';
import { type Study, studyOf } from './study.ts';
import type { TableType } from './tables.ts';
import { type ReliabilityContest, type Standing, type Verdict, verdictOf } from './verdict.ts';
import {
  counted,
  formatDuration,
  formatG,
  formatShare,
  formatShareInterval,
  formatTolerance,
  listed,
} from './wording.ts';

export interface Finding {
  /** The claim, as a short sentence. */
  claim: string;
  evidence: string;
  /** The table to turn to next. */
  table?: TableType;
}

export interface Findings {
  verdict: Verdict;
  findings: Finding[];
  /** What "solved" means here, and what limits the verdict. */
  notes: string[];
}

const namesOf = (standings: readonly Standing[]): string =>
  listed(standings.map(({ solver }) => solver.name));
const rivalsOf = (contests: readonly { rival: Standing }[]): Standing[] => contests.map(({ rival }) => rival);
const times = (ratio: number): string => String(Number(ratio.toPrecision(ratio < 2 ? 3 : 2)));
const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

function record({ solved, total, interval }: Standing): string {
  return `${solved} of ${counted(total, 'fit')} (${formatShare(solved / total)}, 95% interval ${formatShareInterval(interval)})`;
}

function pValue({ p }: ReliabilityContest): string {
  return `sign test, ${p < 0.001 ? 'p\u00a0<\u00a00.001' : `p\u00a0=\u00a0${formatG(p, 2)}`}`;
}

function nearestRival(contest: ReliabilityContest): string {
  const { rival, trials, wins, losses, clear } = contest;
  const theirs = `${rival.solver.name} solved ${rival.solved} of ${rival.total}`;
  if (trials === 0) return `${theirs}, but they ran no problem in common.`;
  if (wins + losses === 0) return `${theirs}, and did as well on every problem that both ran.`;
  if (wins === losses) return `${theirs}, doing better as often as worse.`;
  return clear
    ? `${theirs}, clearly fewer (${pValue(contest)}).`
    : `${theirs}, a gap that may be chance (${pValue(contest)}).`;
}

function reliabilityFinding({ standings: [leader], reliability }: Verdict): Finding {
  const { name } = leader.solver;
  if (leader.solved === 0) {
    return { claim: 'No fit was solved.', evidence: 'Open a fit in the tables to see why it stopped.' };
  }
  if (reliability.length === 0) {
    return {
      claim: `${name} solved ${leader.solved} of ${counted(leader.total, 'fit')}.`,
      evidence: `The 95% interval of its success rate is ${formatShareInterval(leader.interval)}. There is no other minimizer to compare it with.`,
    };
  }
  const close = reliability.filter(({ clear }) => !clear);
  if (close.length === 0) {
    return {
      claim: `${name} is the most reliable.`,
      evidence: `It solved ${record(leader)}. Next, ${nearestRival(reliability[0])}`,
    };
  }
  const level = close.filter(({ rival }) => rival.solved * leader.total >= leader.solved * rival.total);
  const behind = close.filter((contest) => !level.includes(contest));
  const beaten = rivalsOf(reliability.filter(({ clear }) => clear));
  const [runnerUp] = level.length > 0 ? level : behind;
  return {
    claim:
      level.length > 0
        ? `The data cannot tell ${namesOf([leader, ...rivalsOf(level)])} apart on reliability.`
        : `${name} solved the most, but the data cannot tell it apart from ${namesOf(rivalsOf(behind))}.`,
    evidence: sentences(
      `${name} solved ${record(leader)}.`,
      nearestRival(runnerUp),
      level.length > 0 &&
        behind.length > 0 &&
        `${namesOf(rivalsOf(behind))} solved fewer, which may be chance.`,
      beaten.length > 0 && `${namesOf(beaten)} solved clearly fewer.`,
    ),
  };
}

function speedFinding({ standings, fastest, surer, speed }: Verdict, metric: RuntimeMetric): Finding[] {
  if (!fastest || standings.length < 2) return [];
  const { name } = fastest.solver;
  const pace =
    Number.isFinite(fastest.medianRuntime) &&
    `A typical solved fit took it ${formatDuration(fastest.medianRuntime)}.`;
  if (speed.length === 0) {
    const evidence = sentences('No other minimizer solved nearly as many of the same fits.', pace);
    return [{ claim: `${name} is the only accurate one, so speed does not decide.`, evidence }];
  }
  const close = speed.filter(({ clear }) => !clear);
  const [{ rival, ratio, interval, shared }] = [...close, ...speed];
  const range = Number.isFinite(interval.high)
    ? `95% interval ${times(interval.low)} to ${times(interval.high)}`
    : 'too few problems for an interval';
  const comparison =
    shared > 0
      ? `${name} was ${times(ratio)} times as fast as ${rival.solver.name} (${range}), by ${runtimeMetricLabel(metric)} runtime on the ${counted(shared, 'fit')} that both solved.`
      : `${name} and ${rival.solver.name} have no timed fit that both solved.`;
  return [
    {
      claim:
        close.length > 0
          ? `Of the accurate ones, the data cannot tell ${namesOf([fastest, ...rivalsOf(close)])} apart on speed.`
          : `${name} is the fastest of the ${speed.length + 1} that are accurate.`,
      evidence: sentences(
        comparison,
        pace,
        fastest.solved < fastest.total && `It solved ${fastest.solved} of ${fastest.total}.`,
        surer && `Of those that solved the most, ${surer.solver.name} took the least time.`,
      ),
    },
  ];
}

function languageFinding(grid: Grid): Finding[] {
  const languages = mixedLanguages(grid);
  if (!languages) return [];
  return [
    {
      claim: 'The runtimes are of different languages.',
      evidence: `They compare ${languages} as much as the methods. To compare the methods, see the table of evaluations.`,
      table: 'evaluations',
    },
  ];
}

function honestyFinding({ standings }: Verdict): Finding {
  const offenders = standings
    .filter(({ falseSuccesses }) => falseSuccesses > 0)
    .sort((a, b) => b.falseSuccesses - a.falseSuccesses);
  if (offenders.length === 0) {
    return {
      claim: 'There were no false successes.',
      evidence: 'No fit reported convergence short of the lowest known cost.',
    };
  }
  const total = offenders.reduce((count, { falseSuccesses }) => count + falseSuccesses, 0);
  const counts = listed(offenders.map(({ solver, falseSuccesses }) => `${solver.name} (${falseSuccesses})`));
  return {
    claim: total === 1 ? 'There was 1 false success.' : `There were ${total} false successes.`,
    evidence: `${counts} reported convergence short of the lowest known cost, by stopping early or in another minimum.`,
  };
}

function meaningOfSolved(cost: string, tolerance: number): string {
  return isSampled(cost)
    ? `A sampler's fit is solved when its confidence measure is within ${SAMPLER_FACTOR} times the best.`
    : `A fit is solved when its cost is within ${formatTolerance(tolerance)} of the lowest known for its problem: from any minimizer or start, or certified.`;
}

/** The findings on a grid of one cost, which must hold at least one fit. */
export function findingsOf(study: Study, grid: Grid, settings: Settings): Findings {
  const verdict = verdictOf(grid, settings);
  return {
    verdict,
    findings: [
      reliabilityFinding(verdict),
      ...speedFinding(verdict, settings.runtimeMetric),
      ...languageFinding(grid),
      honestyFinding(verdict),
    ],
    notes: [meaningOfSolved(grid.columns[0].cost, settings.tolerance), ...caveatsOf(study, grid)],
  };
}

/** The verdict on whole datasets, as paragraphs for a terminal. */
export function verdictText(
  datasets: readonly Dataset<FitSummary>[],
  runtimeMetric?: RuntimeMetric,
): string[] {
  const study = studyOf(datasets);
  const costs = costsOf(study);
  return costs.flatMap((cost) => {
    const { findings, notes } = findingsOf(study, ofCost(study, cost), settingsOf({ runtimeMetric }));
    const paragraphs = [...findings.map(({ claim, evidence }) => `${claim} ${evidence}`), notes.join(' ')];
    return costs.length > 1 ? [`With the cost ${cost}:`, ...paragraphs] : paragraphs;
  });
}
