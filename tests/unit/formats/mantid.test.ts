import { describe, expect, it } from 'vitest';
import { mantidSoftware } from '../../../core/formats/mantid/index.ts';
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

const parse = (text: string) => mantidSoftware.parse(text, ONE_CURVE);
const LINE = 'name=LinearBackground,A0=1,A1=2';
const NESTED =
  'name=FlatBackground,A0=0.1,constraints=(0<A0<1,penalty=10);' +
  '(composite=ProductFunction,NumDeriv=true;name=DynamicKuboToyabe,Field=3,Nu=0.4;' +
  '(name=UserFunction,Formula=min(a,b)*x,a=1,b=2;name=Polynomial,n=1,A0=1);ties=(f0.Asym=2*f0.Delta))';

describe('Mantid function strings', () => {
  it("lists parameters in each function's own order, with defaults for those not given", () => {
    expect(parse(' name = ExpDecay , Lifetime = 3 ')).toMatchObject({
      parameterNames: ['Height', 'Lifetime'],
      start: [1, 3],
    });
    expect(parse(NESTED).parameterNames).toEqual([
      'f0.A0',
      'f1.f0.Delta',
      'f1.f0.Field',
      'f1.f0.Nu',
      'f1.f1.f0.a',
      'f1.f1.f0.b',
      'f1.f1.f1.A0',
      'f1.f1.f1.A1',
    ]);
    expect(parse(NESTED).equation).toBe('FlatBackground + DynamicKuboToyabe * (min(a,b)*x + Polynomial)');
  });

  it.each([
    [`(${LINE})`, 7],
    [`${LINE};`, 7],
    [`${LINE},ties=(A0=5)`, 11],
    [`${LINE};ties=(A0=A1^2)`, 10],
    [`${LINE};ties=(f0.A0=5)`, 11],
    [`${LINE};${LINE};ties=(f0.A0=f1.A0=f1.A1, f1.A1=-f0.A1)`, -4],
    [`composite=ProductFunction;${LINE};(${LINE};name=FlatBackground,A0=1)`, 56],
    [`${LINE},constraints=(A0>4, A1<1)`, 7],
    [`${LINE},constraints=(3<A1)`, 10],
    [`${LINE},constraints=(0.5>A0>-1e3)`, 6.5],
    ['name=UserFunction,Formula="x<2?a:max(a,pi,-2^2)*_pi/_pi",a=-9,pi=-7', -4],
    ['name=UserFunction,Formula=__proto__*x+constructor,__proto__=2', 6],
    ['name=Gaussian,Height=1,PeakCentre=3', 0],
    ['name=PseudoVoigt,Mixing=-4,PeakCentre=3,FWHM=2', 1 / Math.PI],
    ['name=BSpline,Uniform=false,Order=2,BreakPoints=(0,1,5),A1=4,A2=8', 6],
  ])('%s is %d at x = 3', (text, value) =>
    expectClose(startingValues(mantidSoftware, text, [3]), value, 1e-14),
  );

  it('differentiates through ties, products and a member that is no formula', () => {
    const { model, start } = parse(NESTED);
    expectExactDerivatives(buildModel(model), [Float64Array.of(0, 0.33, 4.21, 40)], start);
  });

  it.each(['Field', 'Nu'])('gives DynamicKuboToyabe a slope from a start of %s = 0', (name) => {
    const { model, parameterNames, start } = parse('name=DynamicKuboToyabe');
    const [x, j] = [[Float64Array.of(5)], parameterNames.indexOf(name)];
    const jacobian = new Float64Array(start.length);
    buildModel(model).bind(x).jacobian!(Float64Array.from(start), jacobian);
    const [before, after] = [start, start.with(j, 1e-7)].map(
      (params) => evaluateModel(buildModel(model), x, params)[0],
    );
    expect(jacobian[j]).not.toBe(0);
    expectClose(jacobian[j], (after - before) / 1e-7, 1e-4);
  });

  it.each([
    ['', 'names nothing to fit'],
    ['A0=1', 'begins with "name="'],
    ['name=gaussian', 'Did you mean "Gaussian"?'],
    ['name=CrystalFieldSpectrum,Ion=Nd,ties=(BmolX=0)', "needs Mantid's crystal field code"],
    [`composite=Convolution;${LINE};${LINE}`, 'needs Mantid itself'],
    ['name=Gaussian,Hieght=1', 'Did you mean "Height"?'],
    ['name=Gaussian,Height=tall', 'Height must be a finite number'],
    ['name=Gaussian,Height=1,Height=2', 'twice'],
    [`${LINE},name=Gaussian`, 'Put a ";" between functions'],
    ['name=Polynomial,n=1e9', 'from 0 to 30'],
    ['name=UserFunction,Formula=a+b', 'must use x'],
    ['name=UserFunction,Formula=a*foo(x)', 'Unknown function "foo"'],
    [`${LINE},ties=(A0=A1,A1=A0)`, 'circle'],
    [`${LINE},ties=(A0=1,A1=2)`, 'no free parameter'],
    [`${LINE};${LINE};ties=(A0=1)`, 'no parameter there'],
    [`${LINE},constraints=(2<A0<1)`, 'A constraint is written'],
    [`(${LINE}`, 'never closed'],
    [
      `name=Polynomial,n=30,ties=(${Array.from({ length: 30 }, (_, k) => `A${k}=A${k + 1}*A${k + 1}`)})`,
      'Written out',
    ],
    [`${'('.repeat(1e4)}${LINE}${')'.repeat(1e4)}`, 'nests deeper'],
  ])('refuses bad text %#', (text, reason) => expectRefusal(mantidSoftware, text, reason));

  it('survives damage', () => expectSurvivesDamage(mantidSoftware, NESTED));
});
