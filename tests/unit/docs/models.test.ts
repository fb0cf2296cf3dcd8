import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { specialFunctions } from '../../../core/expression/functions/special.ts';
import { mantidSoftware } from '../../../core/formats/mantid/index.ts';
import { odeSoftware } from '../../../core/formats/ode/index.ts';
import { sasviewSoftware } from '../../../core/formats/sasview/index.ts';
import { builtInModels } from '../../../core/models/library/index.ts';
import { ONE_CURVE } from '../../support/function-text.ts';

const page = readFileSync(join(import.meta.dirname, '../../../docs/models.md'), 'utf8');

it('lists every model, option and special function', () => {
  const wanted = [
    ...builtInModels
      .all()
      .flatMap(({ id, options }) => [id.replace(/_isf$/, ''), ...options.map(({ name }) => name)])
      .map((name) => `\`${name}\``),
    ...specialFunctions.map(({ id }) => `\`${id}(`),
  ];
  expect(wanted.filter((text) => !page.includes(text))).toEqual([]);
});

it('shows functions that can be read', () => {
  const [mantid, sasview, trajectory, stateToState] = Array.from(
    page.matchAll(/^function = '(.*)'$/gm),
    ([, text]) => text,
  );
  expect(
    [
      mantidSoftware.parse(mantid, ONE_CURVE),
      sasviewSoftware.parse(sasview, ONE_CURVE),
      odeSoftware.parse(trajectory, ONE_CURVE),
      odeSoftware.parse(stateToState, { predictorNames: ['x0', 'x1'], outputs: 2 }),
    ].map(({ start }) => start),
  ).toEqual([
    [1, 0, 9, 2],
    [25, 410, 1],
    [2, 1.5, 0.4],
    [15, -0.5],
  ]);
});
