/** Energy per solve: from the processor's RAPL counters where Linux lets us read them, else from CPU time. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Instruments } from '../../core/benchmark/time-case.ts';

const JOULES_PER_KWH = 3.6e6;
/** Counters and CPU clocks tick about once a millisecond, so a shorter span tells little. */
const SHORTEST_SPAN_SECONDS = 0.02;

interface Counter {
  file: string;
  wrapsAt: number;
}

const readNumber = (file: string): number => Number(readFileSync(file, 'utf8'));
const seconds = ({ user, system }: NodeJS.CpuUsage): number => (user + system) / 1e6;

/** The counters of whole packages. Those of cores and of the platform overlap them. */
function findCounters(root: string): Counter[] {
  try {
    return readdirSync(root)
      .filter((zone) => /^intel-rapl:\d+$/.test(zone))
      .filter((zone) => readFileSync(join(root, zone, 'name'), 'utf8').startsWith('package'))
      .map((zone) => ({
        file: join(root, zone, 'energy_uj'),
        wrapsAt: readNumber(join(root, zone, 'max_energy_range_uj')),
      }))
      .filter(({ file }) => Number.isFinite(readNumber(file)));
  } catch {
    return [];
  }
}

export function estimatedEnergy(cpuSeconds: number, watts: number): number {
  return (cpuSeconds * watts) / JOULES_PER_KWH;
}

const countersByRoot = new Map<string, Counter[]>();

export function energyMeter(watts: number, root = '/sys/class/powercap'): Instruments['meter'] {
  const counters = countersByRoot.get(root) ?? findCounters(root);
  countersByRoot.set(root, counters);
  return (repeats, work, solveAgain) => {
    const before = counters.map(({ file }) => readNumber(file));
    const [thread, everyThread] = [process.threadCpuUsage(), process.cpuUsage()];
    const began = performance.now();
    const span = (): number => (performance.now() - began) / 1000;
    work();
    let solves = repeats;
    for (; counters.length > 0 && span() < SHORTEST_SPAN_SECONDS; solves++) solveAgain();
    const cpuSeconds = span() < SHORTEST_SPAN_SECONDS ? span() : seconds(process.threadCpuUsage(thread));

    const microjoules = counters.reduce((sum, { file, wrapsAt }, k) => {
      const used = readNumber(file) - before[k];
      return sum + (used < 0 ? used + wrapsAt : used);
    }, 0);
    if (microjoules === 0)
      return { energy: estimatedEnergy(cpuSeconds / solves, watts), energyEstimated: true };
    // A counter covers every worker, so each takes its share of the process's CPU time.
    const share = Math.min(1, cpuSeconds / seconds(process.cpuUsage(everyThread)));
    return { energy: ((microjoules / 1e6) * share) / solves / JOULES_PER_KWH, energyEstimated: false };
  };
}
