import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { energyMeter } from '../../../main/runs/energy.ts';
import { scratchFolder } from '../../support/cli.ts';

function busyFor(cpuSeconds: number) {
  const before = process.threadCpuUsage();
  for (let used = { user: 0, system: 0 }; used.user + used.system < cpuSeconds * 1e6;)
    used = process.threadCpuUsage(before);
}
const joulesOf = (kWh: number) => kWh * 3.6e6;

it('estimates from CPU time and the wattage where there is no counter', () => {
  const { energy, energyEstimated } = energyMeter(10, scratchFolder())(
    2,
    () => busyFor(0.1),
    () => expect.unreachable(),
  );
  expect(energyEstimated).toBe(true);
  expect(joulesOf(energy)).toBeGreaterThanOrEqual(0.5);
  expect(joulesOf(energy)).toBeLessThan(0.7);
});

it('reads the package counter, across its wrap, and not the zones inside it', () => {
  const root = scratchFolder();
  const write = (zone: string, files: Record<string, string | number>) => {
    mkdirSync(join(root, zone), { recursive: true });
    for (const [name, value] of Object.entries(files)) writeFileSync(join(root, zone, name), `${value}\n`);
  };
  write('intel-rapl:0', { name: 'package-0', energy_uj: 9e6, max_energy_range_uj: 10e6 });
  write('intel-rapl:0:0', { name: 'core', energy_uj: 0, max_energy_range_uj: 1e9 });
  const work = () => {
    busyFor(0.2);
    write('intel-rapl:0', { energy_uj: 3e6 });
    write('intel-rapl:0:0', { energy_uj: 1e8 });
  };
  const { energy, energyEstimated } = energyMeter(1000, root)(2, work, () => expect.unreachable());
  expect(energyEstimated).toBe(false);
  // 4 J for two solves, less the share of the process's other threads.
  expect(joulesOf(energy)).toBeLessThanOrEqual(2.000001);
  expect(joulesOf(energy)).toBeGreaterThan(1);
});
