/** Data with model curves over them and their residuals beneath: the figure of a problem or a fit. */
import type { NumericArray } from '../benchmark/results.ts';
import type { PlotScale } from '../problem/problem.ts';
import type { Figure, Series } from './figure.ts';

export interface Data {
  x: NumericArray;
  y: NumericArray;
  e?: NumericArray;
  plotScale?: PlotScale;
}

export interface Curve extends Omit<Series, 'kind' | 'x' | 'y'> {
  /** The model at each point, in the order of y. */
  values?: ArrayLike<number>;
  residuals?: ArrayLike<number>;
}

/** Gives the values of each output in order of x, with a NaN between outputs to lift the pen. */
function arranger({ x, y }: Data): {
  along: Float64Array;
  arrange(values: ArrayLike<number>): Float64Array;
  indexed: boolean;
} {
  const points = y.shape[0] ?? y.values.length;
  const outputs = Math.max(1, Math.round(y.values.length / points) || 1);
  // With several predictors there is no one x to plot against.
  const indexed = x.values.length !== points;
  const position = (point: number): number => (indexed ? point + 1 : x.values[point]);
  const order = Uint32Array.from({ length: points }, (_, point) => point).sort(
    (a, b) => position(a) - position(b),
  );
  const gather = (valueAt: (point: number, output: number) => number): Float64Array =>
    Float64Array.from({ length: outputs * (points + 1) - 1 }, (_, at) => {
      const place = at % (points + 1);
      return place === points ? NaN : valueAt(order[place], Math.floor(at / (points + 1)));
    });
  return {
    indexed,
    along: gather(position),
    arrange: (values) => gather((point, output) => values[point * outputs + output]),
  };
}

export function dataFigure(
  title: string,
  data: Data,
  curves: readonly Curve[],
  residualLabel = 'Residual',
): Figure {
  const { along: x, arrange, indexed } = arranger(data);
  const { plotScale = 'linear' } = data;
  const lines = curves.flatMap(({ values, residuals, ...look }): Series[] =>
    values ? [{ ...look, kind: 'line', x, y: arrange(values) }] : [],
  );
  const misses = curves.flatMap(({ values, residuals, size, ...look }): Series[] =>
    residuals ? [{ ...look, kind: 'points', lower: true, x, y: arrange(residuals) }] : [],
  );
  const error = data.e && arrange(data.e.values);
  return {
    title,
    x: indexed
      ? { label: 'Point number', format: 'integer' }
      : { label: 'x', log: plotScale === 'logx' || plotScale === 'loglog' },
    y: { label: 'y', log: plotScale === 'logy' || plotScale === 'loglog' },
    ...(misses.length > 0 && { lower: { label: residualLabel }, guides: [{ y: 0, lower: true }] }),
    series: [
      { label: 'Data', kind: 'points', colour: 'muted', x, y: arrange(data.y.values), error },
      ...lines,
      ...misses,
    ],
  };
}
