/** The oracle has few q. This sweeps every change of quadrature rule, and every branch, against sasmodels itself. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { defineBuiltIn, namesInFamily } from '../../core/models/library/index.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { expectClose } from '../support/close.ts';

const q = Float64Array.from({ length: 70 }, (_, i) => 0.0005 * 1000 ** (i / 69));

const CASES: [string, Record<string, number>][] = [
  ...namesInFamily('sasview').map((name): [string, Record<string, number>] => [name, {}]),
  ['cylinder', { radius: 300, length: 5 }],
  ['core_shell_cylinder', { radius: 5, thickness: 200, length: 10, sld_core: 0 }],
  ['ellipsoid', { radius_polar: 500, radius_equatorial: 8 }],
  ['core_shell_ellipsoid', { x_core: 0.2, x_polar_shell: 12 }],
  ['triaxial_ellipsoid', { radius_equat_minor: 300, radius_equat_major: 15, radius_polar: 90 }],
  ['parallelepiped', { length_a: 500, length_b: 450, length_c: 9 }],
  ['core_shell_parallelepiped', { thick_rim_a: 300, thick_rim_c: 150, length_c: 20 }],
  ['stacked_disks', { n_stacking: 6.6, sigma_d: 0.3 }],
  ['flexible_cylinder_elliptical', { length: 250, axis_ratio: 9 }],
  ['flexible_cylinder_elliptical', { length: 20000, kuhn_length: 30, axis_ratio: 0.2 }],
];

it('agrees with sasmodels over all q, for shapes of every proportion', ({ skip }) => {
  const peer = spawnSync(
    '/usr/bin/python3',
    [join(import.meta.dirname, '../bench/peers/sasmodels_times.py')],
    {
      input: JSON.stringify({ q: [...q], cases: CASES, repeats: 1 }),
      encoding: 'utf8',
    },
  );
  if (peer.error || peer.stderr.includes('ModuleNotFoundError')) skip('sasmodels is not installed');
  expect(peer.status, peer.stderr).toBe(0);
  const theirs: { intensity: number[] }[] = JSON.parse(peer.stdout);
  CASES.forEach(([name, values], k) => {
    const { parameters, build } = defineBuiltIn(`sasview.${name}`);
    const params = parameters.map((parameter) => values[parameter.name] ?? parameter.value);
    expectClose(evaluateModel(build(), [q], params), theirs[k].intensity, 1e-10);
  });
}, 120_000);
