import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { odeSoftware } from '../../../core/formats/ode/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { expectClose } from '../../support/close.ts';
import { expectExactDerivatives } from '../../support/derivatives.ts';
import {
  expectRefusal,
  expectSurvivesDamage,
  ONE_CURVE,
  startingValues,
} from '../../support/function-text.ts';

const CHAIN =
  'flow = k1*A; dA/dt = -flow; dB/dt = flow - k2*B; A(0) = A0; B(0) = 0; observe = B; A0 = 2; k1 = 1.5; k2 = 0.4';
const SPRING = "x0' = x1, x1' = -w^2*x0, step = 0.7, w = 3";
const TWO_BY_TWO = { predictorNames: ['x0', 'x1'], outputs: 2 };
const times = [3, 0, 0.5, -1, 3, 12];

describe('a trajectory', () => {
  it.each<[string, (t: number) => number]>([
    [CHAIN, (t) => (3 / 1.1) * (Math.exp(-0.4 * t) - Math.exp(-1.5 * t))],
    ['dy/dt = -k*y; y(0) = 1e-20; k = 1', (t) => 1e-20 * Math.exp(-t)],
    ['dy/ds = r*y*(1 - y); y(2) = 1/2; r = 0.8', (t) => 1 / (1 + Math.exp(-0.8 * (t - 2)))],
    ['dy/dt = a*t^7; y(0) = 0; a = 8', (t) => t ** 8],
    ['dy/dt = t > 1 ? a : 0; y(0) = 0; a = 2', (t) => 2 * Math.max(0, t - 1)],
  ])('%s', (text, solution) =>
    expectClose(startingValues(odeSoftware, text, times), times.map(solution), 1e-8),
  );

  it('lists several outputs point by point', () => {
    const text = 'dc/dt = -w*s; ds/dt = w*c; c(0) = 1; s(0) = 0; w = 1; observe = (s, c + t)';
    const values = startingValues(odeSoftware, text, [1, 2], { ...ONE_CURVE, outputs: 2 });
    expectClose(values, [Math.sin(1), Math.cos(1) + 1, Math.sin(2), Math.cos(2) + 2], 1e-9);
  });

  it('has exact derivatives, by initial values too', () => {
    const { model, start, parameterNames, latex } = odeSoftware.parse(CHAIN, ONE_CURVE);
    expect(parameterNames).toEqual(['A0', 'k1', 'k2']);
    expect(katex.renderToString(latex!)).toContain('katex');
    expectExactDerivatives(buildModel(model), [Float64Array.from(times)], start);
  });

  it('offers no exact derivatives across a switch that moves', () => {
    const { model, notes } = odeSoftware.parse('dy/dt = t > on ? 1 : 0; y(0) = 0; on = 1', ONE_CURVE);
    expect(buildModel(model).bind([Float64Array.of(2)]).jacobian).toBeUndefined();
    expect(notes).toEqual([expect.stringContaining('numerically')]);
  });

  it.each([
    ['blows up', 'dy/dt = a*y^2; y(0) = 1; a = 1', 2],
    ['meets a pole', 'dy/dt = a/(t - 1)^2; y(0) = 1; a = 1', 2],
    ['leaves its domain', 'dy/dt = a*sqrt(1 - t); y(0) = -1; a = 1.5', -(0.5 ** 1.5)],
    ['turns stiff', 'dy/dt = t < 0.75 ? 0 : -k*(t - 0.75)*(y - cos(t)); y(0) = 1; k = 1e12', 1],
  ])('is NaN from where it %s', (_, text, before) => {
    expectClose(startingValues(odeSoftware, text, [0.5, 1.5, 3]), [before, NaN, NaN], 1e-8);
  });
});

describe('a state-to-state problem', () => {
  const [position, speed] = [Float64Array.of(1, 0, 0), Float64Array.of(0, 3, 0)];
  const expected = [Math.cos(2.1), -3 * Math.sin(2.1), Math.sin(2.1), 3 * Math.cos(2.1), 0, 0];

  it('integrates each row from its own state', () => {
    const { model, start, parameterNames } = odeSoftware.parse(SPRING, TWO_BY_TWO);
    expect(parameterNames).toEqual(['w']);
    expectClose(evaluateModel(buildModel(model), [position, speed], start), expected, 1e-9);
    expectExactDerivatives(buildModel(model), [position, speed], start);
  });

  it('pairs states with the columns of their names, whatever the order of the equations', () => {
    const { model, start } = odeSoftware.parse("x1' = -w^2*x0, x0' = x1, step = 0.7, w = 3", TWO_BY_TWO);
    expectClose(evaluateModel(buildModel(model), [position, speed], start), expected, 1e-9);
  });

  it('fails only in the row that blows up', () => {
    expectClose(startingValues(odeSoftware, 'dy/dt = a*y^2; step = 1; a = 1', [2, 0.5]), [NaN, 1], 1e-8);
  });
});

describe('the ODE language', () => {
  it.each([
    ['module=functions/lorentz,func=lorentz3d,step=0.1,r=30', 'needs the Python module "functions/lorentz"'],
    ['k = 1', 'holds no equation'],
    ['dy/dt = -k*y; k = 1', 'Give initial values'],
    ['dy/dt = -y; y(0) = 1', 'no parameter'],
    ['dy/dt = -kk*y; y(0) = 1; k = 1', 'Unknown name "kk"'],
    ['dy/dt = -k*y; y(0) = 1; k = 8/3', 'as a number'],
    ['dy/dt = -k*y; y(0) = 1; y = 2; k = 1', 'two meanings'],
    ['dy/dt = -k*y; y(0) = 2*y; k = 1', 'parameters only'],
    ['dy/dt = -k*y; dy/dt = 0; y(0) = 1; k = 1', 'twice'],
    ['dy/dt = z; dz/dt = k; y(0) = 1; k = 1', 'z needs an initial value'],
    ['dy/dt = z; dz/dt = k; y(0) = 1; z(1) = 0; k = 1', 'the same throughout'],
    ['dy/dt = z; dz/dt = k; y(0) = 1; z(0) = 0; k = 1', 'Say what is measured'],
    [SPRING, 'each state needs an x column'],
  ])('refuses %s', (text, reason) => expectRefusal(odeSoftware, text, reason));

  it('survives damage', () => expectSurvivesDamage(odeSoftware, CHAIN));
});
