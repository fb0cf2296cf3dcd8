/** The course of an automatic least-squares fit: a descent from the user's start, restarts, and a last polish. */
import type { Objective } from '../../cost/objective.ts';
import { Random } from '../../random.ts';
import { polish } from '../least-squares/descend.ts';
import type { Solution, Task } from '../minimizer.ts';
import { conclude } from './conclusion.ts';
import { type Course, Descents } from './descents.ts';
import { type Finding, Findings, isMinimum } from './findings.ts';
import { Restarts } from './restarts.ts';
import { moveToNearestTwin } from './twins.ts';

/** Work for the descent from the user's start, and again for finishing the best one. */
const DESCENT_WORK = 6e9;
/**
 * Restarts get the work of so many first descents, within limits. They end sooner once so many have passed
 * without progress and the best cost has been met so often. A fit that leaves only noise needs few.
 */
const EFFORTS = {
  brief: { descents: 15, leastWork: 1e8, mostWork: 4e8, fruitless: 12, visits: 3 },
  thorough: { descents: 60, leastWork: 6e8, mostWork: 4e9, fruitless: 60, visits: 12 },
};
const MOST_FRUITLESS_RESTARTS = 400;
/** Each restart descends from the lowest of this many candidates, in turn. */
const CANDIDATES = [1, 4, 12, 1, 30];
const ITERATIONS = { first: 300, restart: 150, finish: 1000, polish: 200 };
/** No restart begins unless this many iterations can still be paid for. */
const SHORTEST_DESCENT = 10;
const TIDYING_WORK = 5e8;
const MOST_TWIN_TRIALS = 2000;

export function explore(task: Task, objective: Objective): Solution {
  const descents = new Descents(task, objective);
  const { search } = descents;
  const start = task.start.map((value, j) => search.clamp(j, value));
  const restarts = new Restarts(search, start, new Random(task.seed));
  const findings = new Findings(descendFully(descents, start, ITERATIONS.first), start, restarts.drawn);
  // A problem that is linear in all its parameters has only one minimum.
  const restartCount = restarts.drawn.length > 0 ? restart(descents, restarts, findings) : undefined;
  if (isUnfinished(findings.best) && !descents.interruption)
    findings.add(descendFully(descents, findings.best.params, ITERATIONS.finish), false);

  const answer = conclude(findings, objective, descents.interruption ? undefined : restartCount);
  const params =
    answer.cost < Infinity && !descents.interruption ? tidy(descents, answer, start) : answer.params;
  const stop = descents.interruption === 'stopped-by-caller' ? descents.interruption : answer.stop;
  return { params, stop, iterations: descents.iterations, ...(answer.doubt && { warnings: [answer.doubt] }) };
}

const isUnfinished = ({ stop }: Finding): boolean =>
  stop === 'iteration-limit' || stop === 'evaluation-limit';

/** Geodesic steps keep near to the start. Where they creep, projection often does not. */
function descendFully(descents: Descents, from: Float64Array, iterations: number): Finding {
  const { meter } = descents;
  const course = { iterations, workLimit: meter.spent + DESCENT_WORK };
  const finding = descents.run(from, { ...course, method: 'geodesic' });
  const mayGoOn =
    finding.stop === 'iteration-limit' && meter.linearParameters.length > 0 && !descents.interruption;
  return mayGoOn ? descents.run(finding.params, { ...course, method: 'projected' }) : finding;
}

/** Returns how many restarts were made. */
function restart(descents: Descents, restarts: Restarts, findings: Findings): number {
  const { meter } = descents;
  const firstWork = meter.spent;
  for (let count = 0; ; count++) {
    const { best, visits, sinceProgress } = findings;
    // A fit that a restart found far from the start may be an alias of a nearer one.
    const isAtHand = best === findings.first || findings.isNearStart(best, 10);
    const effort = best.looksLikeNoise && isMinimum(best) && isAtHand ? EFFORTS.brief : EFFORTS.thorough;
    const work = Math.min(Math.max(effort.descents * firstWork, effort.leastWork), effort.mostWork);
    const isSettled = sinceProgress >= effort.fruitless && visits >= effort.visits;
    const isSpent = meter.spent + SHORTEST_DESCENT * meter.iterationWork > firstWork + work;
    const isOver =
      isSettled || isSpent || sinceProgress >= MOST_FRUITLESS_RESTARTS || best.stop === 'zero-cost';
    if (isOver || descents.interruption) return count;

    const isAroundBest = count % 2 === 1 && best.cost < Infinity;
    const affordable = Math.ceil(work / (100 * meter.iterationWork));
    const from = lowestOf(
      descents,
      restarts.plan(best, isAroundBest),
      Math.min(CANDIDATES[count % CANDIDATES.length], affordable),
    );
    const method: Course['method'] =
      count % 3 === 2 || meter.linearParameters.length === 0 ? 'geodesic' : 'projected';
    const course = { method, iterations: ITERATIONS.restart, workLimit: firstWork + work, rival: best };
    findings.add(descents.run(from, course), !isAroundBest);
  }
}

/** The candidate of lowest cost, with its linear parameters solved for. */
function lowestOf(descents: Descents, draw: () => Float64Array, count: number): Float64Array {
  let lowest: { params: Float64Array; cost: number } | undefined;
  for (let k = 0; k < count; k++) {
    const cost = descents.screen(draw());
    if (!lowest || cost < lowest.cost) lowest = { params: descents.search.trial.slice(), cost };
  }
  return lowest?.params ?? draw();
}

/** Lays the answer out as the start is, and takes it to the last digit. */
function tidy(descents: Descents, answer: Finding, start: Float64Array): Float64Array {
  const { search, meter } = descents;
  search.moveTo(answer.params);
  if (!search.linearise()) return answer.params;
  moveToNearestTwin(search, start, Math.min(TIDYING_WORK / meter.evaluationWork, MOST_TWIN_TRIALS));
  if (isMinimum(answer)) polish(search, Math.min(ITERATIONS.polish, TIDYING_WORK / meter.iterationWork));
  return search.x.slice();
}
