/**
 * Which minimizer is the most reliable, and which of the accurate ones is the fastest, under one cost.
 *
 * Two minimizers are compared only on fits that both ran. The chosen starts of a problem tend to succeed or
 * fail together, so they count as one trial; each random start is a trial of its own.
 */
import { fitsOfColumn, type Grid } from './grid.ts';
import { groupBy } from './groups.ts';
import { runtimeOf } from './runtime.ts';
import type { Settings } from './settings.ts';
import { isFalseSuccess, isSolved } from './solved.ts';
import {
  type Interval,
  mean,
  meanInterval,
  median,
  SIGNIFICANCE,
  signTest,
  sum,
  wilsonInterval,
} from './statistics.ts';
import type { Fit, Solver } from './study.ts';

/** An accurate minimizer solves at least this share of what the most reliable one does. */
const ACCURATE_SHARE = 0.95;

export interface Standing {
  solver: Solver;
  /** Its column in the grid. */
  place: number;
  solved: number;
  total: number;
  interval: Interval;
  falseSuccesses: number;
  /** Fits that gave no answer at all. */
  failures: number;
  /** Seconds, over the fits that it solved; NaN if there are none. */
  medianRuntime: number;
}

export interface ReliabilityContest {
  rival: Standing;
  /** Trials that both ran, and those in which the leader solved more, or fewer. */
  trials: number;
  wins: number;
  losses: number;
  p: number;
  clear: boolean;
}

export interface SpeedContest {
  rival: Standing;
  /** Fits that both solved. */
  shared: number;
  /** The geometric mean of the rival's time over this one's. */
  ratio: number;
  interval: Interval;
  clear: boolean;
}

export interface Verdict {
  /** The most reliable first. */
  standings: Standing[];
  /** The first against each of the others, in their order. */
  reliability: ReliabilityContest[];
  fastest?: Standing;
  /** If the fastest solved a smaller share than the first: the quickest of those that did not. */
  surer?: Standing;
  /** The fastest against each other accurate one, the closest first. */
  speed: SpeedContest[];
}

type Rules = Pick<Settings, 'tolerance' | 'runtimeMetric'>;

function standingOf(grid: Grid, place: number, { tolerance, runtimeMetric }: Rules): Standing {
  const fits = fitsOfColumn(grid, place);
  const solved = fits.filter((fit) => isSolved(fit, tolerance));
  return {
    solver: grid.columns[place].solver,
    place,
    solved: solved.length,
    total: fits.length,
    interval: wilsonInterval(solved.length, fits.length),
    falseSuccesses: fits.filter((fit) => isFalseSuccess(fit, tolerance)).length,
    failures: fits.filter(({ summary }) => !Number.isFinite(summary.accuracy)).length,
    medianRuntime: median(
      solved.map(({ summary }) => runtimeOf(summary.runtimes, runtimeMetric)).filter(Number.isFinite),
    ),
  };
}

/** The verdict on a grid of one cost. */
export function verdictOf(grid: Grid, rules: Rules): Verdict {
  const { rows, cells } = grid;
  const { tolerance, runtimeMetric } = rules;
  const trials = [
    ...groupBy(rows.keys(), (r) => (rows[r].problem.multistart ? rows[r] : rows[r].family)).values(),
  ];
  const solved = (fit: Fit): number => Number(isSolved(fit, tolerance));
  const logTime = ({ summary }: Fit): number => Math.log(runtimeOf(summary.runtimes, runtimeMetric));

  /** Each trial's scores on the fits that both ran. NaN passes a fit over. */
  function scores(one: Standing, rival: Standing, score: (ours: Fit, theirs: Fit) => number): number[][] {
    const scoreAt = (r: number): number => {
      const [ours, theirs] = [cells[r][one.place], cells[r][rival.place]];
      return ours && theirs ? score(ours, theirs) : NaN;
    };
    return trials
      .map((trial) => trial.map(scoreAt).filter(Number.isFinite))
      .filter(({ length }) => length > 0);
  }

  function compareReliability(one: Standing, rival: Standing): ReliabilityContest {
    const leads = scores(one, rival, (ours, theirs) => solved(ours) - solved(theirs)).map(sum);
    const wins = leads.filter((lead) => lead > 0).length;
    const losses = leads.filter((lead) => lead < 0).length;
    const p = signTest(wins, losses);
    return { rival, trials: leads.length, wins, losses, p, clear: wins > losses && p < SIGNIFICANCE };
  }

  function compareSpeed(one: Standing, rival: Standing): SpeedContest {
    const logRatios = scores(one, rival, (ours, theirs) =>
      solved(ours) && solved(theirs) ? logTime(theirs) - logTime(ours) : NaN,
    );
    const perTrial = logRatios.map(mean);
    const { low, high } = meanInterval(perTrial);
    const interval = { low: Math.exp(low), high: Math.exp(high) };
    const shared = sum(logRatios.map(({ length }) => length));
    return { rival, shared, ratio: Math.exp(mean(perTrial)), interval, clear: low > 0 };
  }

  const ranked = grid.columns
    .map((_, place) => standingOf(grid, place, rules))
    .sort(
      (a, b) =>
        b.interval.low - a.interval.low ||
        a.falseSuccesses - b.falseSuccesses ||
        a.medianRuntime - b.medianRuntime ||
        0,
    );
  if (ranked.length === 0) return { standings: [], reliability: [], speed: [] };
  // With holes in the grid, the best record may only come from having run the easier problems.
  const leader = ranked.reduce((best, rival) => (compareReliability(rival, best).clear ? rival : best));
  const others = ranked.filter((standing) => standing !== leader);
  const reliability = others.map((rival) => compareReliability(leader, rival));

  const keepsUp = ({ rival, clear }: ReliabilityContest): boolean => {
    const solvedBy = (one: Standing, other: Standing): number => sum(scores(one, other, solved).map(sum));
    const theirs = clear ? 0 : solvedBy(rival, leader);
    return theirs > 0 && theirs >= ACCURATE_SHARE * solvedBy(leader, rival);
  };
  const accurate =
    leader.solved > 0 ? [leader, ...reliability.filter(keepsUp).map(({ rival }) => rival)] : [];
  const quicker = (best: Standing, rival: Standing): Standing =>
    compareSpeed(rival, best).ratio > 1 ? rival : best;
  const matchesLeader = (one: Standing): boolean => one.solved * leader.total >= leader.solved * one.total;
  const fastest = accurate.length > 0 ? accurate.reduce(quicker) : undefined;
  const surer =
    fastest && !matchesLeader(fastest) ? accurate.filter(matchesLeader).reduce(quicker) : undefined;
  const speed = accurate
    .flatMap((rival) => (fastest && rival !== fastest ? [compareSpeed(fastest, rival)] : []))
    .sort((a, b) => (a.ratio || Infinity) - (b.ratio || Infinity) || 0);
  return { standings: [leader, ...others], reliability, fastest, surer, speed };
}
