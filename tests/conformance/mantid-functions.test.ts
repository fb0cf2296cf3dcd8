import { expect, it } from 'vitest';
import { mantidSoftware } from '../../core/formats/mantid/index.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle } from '../support/shared.ts';

interface Reference {
  definition: string;
  free_parameters?: string[];
  x: number[];
  y: number[];
  rel_tol: number;
  abs_tol: number;
}

describeShared("Mantid's functions", () => {
  it.each(readOracle('mantid-functions.json').entries as Reference[])('$definition', (reference) => {
    const parsed = mantidSoftware.parse(reference.definition, { predictorNames: ['x'], outputs: 1 });
    if (reference.free_parameters) expect(parsed.parameterNames).toEqual(reference.free_parameters);
    const values = evaluateModel(buildModel(parsed.model), [Float64Array.from(reference.x)], parsed.start);
    expectClose(values, reference.y, reference.rel_tol, reference.abs_tol);
  });
});
