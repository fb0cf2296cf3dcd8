import { describe, expect, it } from 'vitest';
import { sasviewSoftware } from '../../../core/formats/sasview/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { expectClose } from '../../support/close.ts';
import { expectExactDerivatives } from '../../support/derivatives.ts';
import {
  expectRefusal,
  expectSurvivesDamage,
  ONE_CURVE,
  startingValues,
} from '../../support/function-text.ts';

describe('SasView functions', () => {
  it('fits only the listed parameters, in their order', () => {
    const { model, parameterNames, start, notes } = sasviewSoftware.parse(
      'name=ellipsoid,theta=60,sld=2,radius_polar=30',
      ONE_CURVE,
    );
    expect(parameterNames).toEqual(['theta', 'sld', 'radius_polar']);
    expect(notes).toEqual([expect.stringContaining('theta')]);
    expectExactDerivatives(buildModel(model), [Float64Array.of(0, 0.01, 0.2)], start);
  });

  it('gives the square of the contrast times the volume at q = 0', () => {
    expectClose(
      startingValues(sasviewSoftware, 'name=parallelepiped,scale=2', [0]),
      2e-4 * 9 * 35 * 75 * 400 + 0.001,
      1e-13,
    );
  });

  it.each(['name=cylinder,radius=-20', 'name=sphere,radius=0'])('%s is only background', (text) => {
    expectClose(startingValues(sasviewSoftware, text, [0.1]), 0.001, 1e-13);
  });

  it.each([300, 1500])('differentiates a chain of length %d on both sides of its crossover', (length) => {
    const { model, start } = sasviewSoftware.parse(
      `name=flexible_cylinder_elliptical,length=${length},kuhn_length=90`,
      ONE_CURVE,
    );
    expectExactDerivatives(buildModel(model), [Float64Array.of(0.001, 0.01, 0.03, 0.05, 0.2)], start);
  });

  it.each([
    ['radius=5', 'names no model'],
    ['name=sphere', 'lists no parameter'],
    ['name=spere,radius=5', 'Did you mean "sphere"?'],
    ['name=vesicle,radius=5', 'needs SasView itself'],
    ['name=sphere,theta=5', 'no parameter "theta"'],
    ['name=sphere,radius=5,radius=6', 'twice'],
    ['name=sphere,radius_pd=0.1', 'Polydispersity'],
  ])('refuses %s', (text, reason) => expectRefusal(sasviewSoftware, text, reason));

  it('survives damage', () =>
    expectSurvivesDamage(sasviewSoftware, 'name=cylinder,radius=25,length=410,phi=1'));
});
