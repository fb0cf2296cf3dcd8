import { describe, expect, it } from 'vitest';
import { composeModel } from '../../../core/models/compose.ts';
import { formulaModel } from '../../../core/models/formula.ts';
import { evaluateModel, type Model } from '../../../core/models/model.ts';
import { expectClose } from '../../support/close.ts';
import { expectExactDerivatives } from '../../support/derivatives.ts';

const x = [Float64Array.of(0.2, 0.9, 1.7)];
const params = [1.3, 0.6, 2.1];
const decay = formulaModel('h*exp(-k*x)');
const wave = formulaModel('sin(w*x + p)');

const opaque = ({ parameterNames, linearParameters, bind }: Model): Model => ({
  parameterNames,
  linearParameters,
  bind,
});

function composite(first: Model, second: Model) {
  const members = [
    { name: 'first', model: first, arguments: ['2*a', 'b^2'] },
    { name: 'second', model: second, arguments: ['b*c', '0.5'] },
  ];
  return composeModel(['a', 'b', 'c'], members, 'first*second^2 + c*x');
}

describe.each([
  ['expressions', composite(decay, wave)],
  ['one other model', composite(opaque(decay), wave)],
  ['two other models', composite(opaque(decay), opaque(wave))],
])('a composite of %s', (_, model) => {
  it('equals the formula written out', () => {
    const written = formulaModel('2*a*exp(-b^2*x)*sin(b*c*x + 0.5)^2 + c*x');
    expectClose(evaluateModel(model, x, params), evaluateModel(written, x, params), 1e-14);
    expect(model.linearParameters).toEqual([0]);
  });

  it('has exact derivatives', () => expectExactDerivatives(model, x, params));
});

it('is one expression only if every member is', () => {
  expect(composite(decay, wave).expression).toBeDefined();
  expect(composite(decay, opaque(wave)).expression).toBeUndefined();
});

it('offers no derivative that a member lacks', () => {
  const valuesOnly: Model = {
    parameterNames: ['w', 'p'],
    bind: (points) => ({ size: 3, values: wave.bind(points).values }),
  };
  expect(composite(decay, valuesOnly).bind(x)).toMatchObject({ jacobian: undefined, hessian: undefined });
});
