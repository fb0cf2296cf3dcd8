/** The course of an automatic least-squares fit: a descent from the user's start, restarts, and a last polish. */
import type { Objective } from '../../cost/objective.ts';
import { Random } from '../../random.ts';
import { polish } from '../least-squares/descend.ts';
import type { Solution, Task } from '../minimizer.ts';
import { type Course, Descents } from './descents.ts';
import { type Finding, Findings, isMinimum } from './findings.ts';
import { Restarts } from './restarts.ts';
import { moveToNearestTwin } from './twins.ts';

/** Work for the descent from the user's start, and again for finishing the best one. */
const DESCENT_WORK = 6e9;
/** Work for restarts: little if the fit leaves only noise; otherwise that of many descents, within limits. */
const RESTART_WORK = { whenNoise: 1e8, least: 6e8, most: 4e9, descents: 60 };
/** Restarts end early once this many have passed without progress, and the best cost was met this often. */
const ENOUGH = { whenNoise: { restarts: 12, visits: 3 }, otherwise: { restarts: 60, visits: 12 } };
const MOST_FRUITLESS_RESTARTS = 400;
/** Each restart descends from the lowest of this many candidates, in turn. */
const CANDIDATES = [1, 4, 12, 1, 30];
const ITERATIONS = { first: 300, restart: 150, finish: 1000, polish: 200 };
const TIDYING_WORK = 5e8;
const MOST_TWIN_TRIALS = 2000;

const DOUBTS = {
  alone:
    'No other start led to this fit, and its residuals show a pattern, so a better fit may exist. Try other starting values.',
  untested:
    'The model is too costly to try other starts, and the residuals show a pattern, so a better fit may exist.',
  flat: 'The cost is the same over a whole range of some parameters, so the data do not determine them.',
  passedOver:
    'A slightly lower cost exists where the parameters are not determined. This is the minimum nearest to the start.',
};

export function explore(task: Task, objective: Objective): Solution {
  const descents = new Descents(task, objective);
  const { search } = descents;
  const start = task.start.map((value, j) => search.clamp(j, value));
  const findings = new Findings(descendFully(descents, start, ITERATIONS.first), start);
  const restarts = new Restarts(search, start, new Random(task.seed));
  // A problem that is linear in all its parameters has only one minimum.
  const restartCount = restarts.drawn.length > 0 ? restart(descents, restarts, findings) : 0;
  if (isUnfinished(findings.best))
    findings.add(descendFully(descents, findings.best.params, ITERATIONS.finish), false);

  const warnings: string[] = [];
  let answer = findings.conclusion();
  if (!isMinimum(answer) && isAsGood(findings.first, answer, objective)) {
    answer = findings.first;
    warnings.push(DOUBTS.passedOver);
  } else if (answer.stop === 'plateau' && answer.looksLikeNoise && findings.visits > 1) {
    answer = { ...answer, stop: 'flat-minimum' };
    warnings.push(DOUBTS.flat);
  }
  const isSure = answer.looksLikeNoise || answer.stop === 'zero-cost' || findings.visits > 1;
  if (isMinimum(answer) && !isSure && restarts.drawn.length > 0 && !descents.interruption) {
    warnings.push(restartCount > 0 ? DOUBTS.alone : DOUBTS.untested);
  }
  const params =
    answer.cost < Infinity && !descents.interruption ? tidy(descents, answer, start) : answer.params;
  const stop = descents.interruption === 'stopped-by-caller' ? descents.interruption : answer.stop;
  return { params, stop, iterations: descents.iterations, ...(warnings.length > 0 && { warnings }) };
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
  const { whenNoise, least, most } = RESTART_WORK;
  const fullWork = Math.min(Math.max(RESTART_WORK.descents * firstWork, least), most);
  for (let count = 0; ; count++) {
    const { best, visits, sinceProgress } = findings;
    const isNoise = best.looksLikeNoise && isMinimum(best);
    const enough = isNoise ? ENOUGH.whenNoise : ENOUGH.otherwise;
    const isSettled = sinceProgress >= enough.restarts && visits >= enough.visits;
    const isSpent = meter.spent - firstWork + meter.iterationWork > (isNoise ? whenNoise : fullWork);
    const isOver =
      isSettled || isSpent || sinceProgress >= MOST_FRUITLESS_RESTARTS || best.stop === 'zero-cost';
    if (isOver || descents.interruption) return count;

    const isAroundBest = count % 2 === 1 && best.cost < Infinity;
    const affordable = Math.ceil(fullWork / (100 * meter.iterationWork));
    const from = lowestOf(
      descents,
      restarts.plan(best.params, isAroundBest),
      Math.min(CANDIDATES[count % CANDIDATES.length], affordable),
    );
    const method: Course['method'] =
      count % 3 === 2 || meter.linearParameters.length === 0 ? 'geodesic' : 'projected';
    const course = { method, iterations: ITERATIONS.restart, workLimit: firstWork + fullWork, rival: best };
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

/** Whether a proper minimum is within two standard deviations of a lower point that is none. */
function isAsGood(minimum: Finding, lower: Finding, { residualCount, parameterCount }: Objective): boolean {
  const share = Math.min(4 / Math.max(residualCount - parameterCount, 1), 0.05);
  return isMinimum(minimum) && minimum.isRegular && minimum.cost <= (1 + share) * lower.cost;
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
