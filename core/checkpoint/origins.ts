/** Whether the runtimes of several origins can be set side by side. */
import { distinct, groupBy } from '../analysis/groups.ts';
import { listed } from '../analysis/wording.ts';
import type { Machine, Origin } from '../benchmark/results.ts';

export function machineText({ hostname, processor, cores }: Machine): string {
  return `${hostname} (${processor}, ${cores} cores)`;
}

/** Swedish dates are ISO 8601's, in local time. */
export function localTime(iso: string): string {
  return new Date(iso).toLocaleString('sv').slice(0, 16);
}

export function timingWarnings(origins: readonly Origin[]): string[] {
  if (origins.length < 2) return [];
  const machines = distinct(origins.flatMap(({ machine }) => (machine ? [machineText(machine)] : [])));
  const unknown = distinct(origins.filter(({ machine }) => !machine).map(({ name }) => name));
  const versions = groupBy(
    origins.flatMap((origin) => Object.entries(origin.versions)),
    ([program]) => program,
  );
  const changed = [...versions]
    .map(([program, entries]) => ({ program, numbers: distinct(entries.map(([, number]) => number)) }))
    .filter(({ numbers }) => numbers.length > 1)
    .map(({ program, numbers }) => `${program} ${listed(numbers)}`);
  return [
    machines.length > 1 && `The runtimes come from different machines: ${listed(machines)}.`,
    unknown.length > 0 &&
      `The runtimes may come from different machines: none is recorded in ${listed(unknown)}.`,
    changed.length > 0 && `The runtimes come from different versions: ${changed.join('; ')}.`,
  ].filter((warning) => warning !== false);
}
