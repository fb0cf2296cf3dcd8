import { expect, it } from 'vitest';
import { sasviewSoftware } from '../../core/formats/sasview/index.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { defineBuiltIn } from '../../core/models/library/index.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle } from '../support/shared.ts';

interface Reference {
  model: string;
  label: string;
  parameters: Record<string, number>;
  q: number[];
  intensity: number[];
}

describeShared("SasView's models", () => {
  const { entries, rel_tol: tolerance } = readOracle('sasview-models.json');

  it.each(entries as Reference[])('$model, $label', ({ model, label, parameters, q, intensity }) => {
    const settings = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
    const parsed = sasviewSoftware.parse(`name=${model},${settings.join()}`, {
      predictorNames: ['x'],
      outputs: 1,
    });
    expectClose(
      evaluateModel(buildModel(parsed.model), [Float64Array.from(q)], parsed.start),
      intensity,
      tolerance,
    );
    if (label !== 'defaults') return;
    const defaults = defineBuiltIn(`sasview.${model}`).parameters.map(({ name, value }) => [name, value]);
    expect(parameters).toMatchObject(Object.fromEntries(defaults));
  });
});
