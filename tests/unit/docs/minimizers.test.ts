import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { costFunctions } from '../../../core/cost/index.ts';
import { derivativeMethods } from '../../../core/derivatives/index.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';

const rows = readFileSync(join(import.meta.dirname, '../../../docs/minimizers.md'), 'utf8').replace(
  / +/g,
  ' ',
);

it('describes every minimizer, stop reason, cost function and derivative method as it is', () => {
  const word = (value: boolean) => (value ? 'yes' : 'no');
  const wanted = [
    ...minimizers.all().map(({ id, usesJacobian, usesHessian, supportsBounds, runsByDefault, types }) => {
      const uses = usesHessian ? 'J, H' : usesJacobian ? 'J' : '–';
      return `| \`${id}\` | ${uses} | ${word(supportsBounds)} | ${word(runsByDefault)} | ${types.join(', ')} |`;
    }),
    ...Object.entries(STOP_REASONS).map(([reason, { flag }]) => `| ${flag} | \`${reason}\` |`),
    ...[...costFunctions.all(), ...derivativeMethods.all()].map(({ id }) => `\n| \`${id}\` |`),
  ];
  expect(wanted.filter((text) => !rows.includes(text))).toEqual([]);
});
