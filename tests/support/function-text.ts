import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../core/errors.ts';
import type { DataShape, ModelSoftware } from '../../core/formats/definition/model-software.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { evaluateModel } from '../../core/models/model.ts';

export const ONE_CURVE: DataShape = { predictorNames: ['x'], outputs: 1 };

/** The values at its start of what a problem's `function` key says. */
export function startingValues(software: ModelSoftware, text: string, x: number[], shape = ONE_CURVE) {
  const { model, start } = software.parse(text, shape);
  return evaluateModel(buildModel(model), [Float64Array.from(x)], start);
}

export function expectRefusal(software: ModelSoftware, text: string, reason: string, shape = ONE_CURVE) {
  expect(() => software.parse(text, shape)).toThrow(InputError);
  expect(() => software.parse(text, shape)).toThrow(reason);
}

/** However the text is damaged, it is either refused with an InputError or gives a model that can be built. */
export function expectSurvivesDamage(software: ModelSoftware, text: string) {
  const insertion = fc.constantFrom('', ...'();,="<>-.0 x', '__proto__', 'constructor', 'ties=', '1e999');
  const damage = fc.array(fc.tuple(fc.nat(text.length), fc.nat(4), insertion), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(damage, (edits) => {
    const damaged = edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text);
    let parsed;
    try {
      parsed = software.parse(damaged, ONE_CURVE);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    expect(buildModel(parsed.model).parameterNames).toEqual(parsed.parameterNames);
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
}
