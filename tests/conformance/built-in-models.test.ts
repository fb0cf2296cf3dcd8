import { expect, it } from 'vitest';
import { formulaModel } from '../../core/models/formula.ts';
import { defineBuiltIn, type ModelDefinition, type ModelOptions } from '../../core/models/library/index.ts';
import { evaluateModel, type Model } from '../../core/models/model.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle } from '../support/shared.ts';

type Values = Record<string, number>;

interface Reference {
  name: string;
  options?: ModelOptions;
  formula: string | null;
  defaults?: Record<
    string,
    { value?: number | null; min?: number | null; max?: number | null; vary?: boolean; expr?: string }
  >;
  at: Values;
  x: number[];
  y: number[];
  derived?: Record<string, { value: number }>;
  guess?: { data: string; value: Values };
}

function valuesOf(model: Model, x: number[], at: Values) {
  return evaluateModel(
    model,
    [Float64Array.from(x)],
    model.parameterNames.map((name) => at[name]),
  );
}

function expectDefaults({ parameters }: ModelDefinition, defaults: Reference['defaults']) {
  if (!defaults) return;
  expect(parameters.map(({ name }) => name).sort()).toEqual(Object.keys(defaults).sort());
  for (const { name, value, min, max, vary, expr } of parameters) {
    const wanted = defaults[name];
    expectClose(
      [value, min, max],
      [wanted.value ?? value, wanted.min ?? -Infinity, wanted.max ?? Infinity],
      1e-7,
    );
    expect({ vary, expr }).toEqual({ vary: wanted.vary ?? !wanted.expr, expr: wanted.expr });
  }
}

describeShared("lmfit's models", () => {
  const { models, tolerance, guess_data: data } = readOracle('lmfit-models.json');
  const realAndOneDimensional = (models as Reference[]).filter(({ name }) => !/Complex|2d/.test(name));

  it.each(realAndOneDimensional)('$name $options', (reference) => {
    const { name, options, at, x, y, derived = {}, guess } = reference;
    const definition = defineBuiltIn(name, options);
    expectClose(valuesOf(definition.build(), x, at), y, tolerance.y_rel, tolerance.y_abs);
    expectDefaults(definition, reference.defaults);

    expect(definition.derived.map((item) => item.name)).toEqual(Object.keys(derived));
    for (const item of definition.derived) {
      expectClose(
        valuesOf(formulaModel(item.formula), [0], at),
        derived[item.name].value,
        tolerance.derived_rel,
      );
    }

    // lmfit puts a rectangle's edges at fractions of xmin + xmax, which can lie outside the data.
    const mended: Values = name === 'Rectangle' ? { center1: 0.1 + 5.9 / 4, center2: 6 - 5.9 / 4 } : {};
    const wanted: Values = { ...guess!.value, ...mended };
    const guessed = definition.guess(data.x, data[guess!.data]);
    expectClose(
      Object.keys(wanted).map((key) => guessed[key]),
      Object.values(wanted),
      tolerance.guess_rel,
    );
  });

  it.each((models as Reference[]).filter(({ formula, name }) => formula && name !== 'Gaussian2d'))(
    'the formula of $name, typed by a user',
    ({ formula, at, x, y }) =>
      expectClose(valuesOf(formulaModel(formula!), x, at), y, tolerance.y_rel, tolerance.y_abs),
  );
});

describeShared("fastddm's models", () => {
  const { entries, tolerance_rel: relative, tolerance_abs: absolute } = readOracle('multik.json').models;
  it.each(entries as Reference[])('$name', ({ name, at, x, y, defaults }) => {
    const definition = defineBuiltIn(name);
    expectClose(valuesOf(definition.build(), x, at), y, relative, absolute);
    expectDefaults(definition, defaults);
  });
});

describeShared('the IvS function library', () => {
  const { models, tolerance } = readOracle('funclib.json');
  it.each(models as Reference[])('$name', ({ name, options, at, x, y }) => {
    const model = defineBuiltIn(`ivs.${name}`, options).build();
    expect(model.parameterNames).toEqual(Object.keys(at));
    expectClose(valuesOf(model, x, at), y, tolerance.y_rel, tolerance.y_abs);
  });
});
