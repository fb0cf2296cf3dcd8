/** A structure function y as the intermediate scattering function f = 1 - (y - B)/A, where A = Q - B. */
import { estimateNoise, extraColumn, type NoiseOptions } from './noise.ts';
import { checkSeries, type PerK, requirePerK, type SeriesData } from './series-data.ts';

export interface ScatteringOptions {
  /** B: how to estimate it, or its values. The default is `polyfit`. */
  noise?: NoiseOptions | PerK;
  /** Q: twice the variance (the default), twice the power spectrum, or its values. */
  plateau?: 'var' | 'power_spec' | PerK;
}

/** The result has errors if the data have. They take y, B and Q as independent. */
export function toScatteringFunction(
  data: SeriesData,
  { noise = {}, plateau = 'var' }: ScatteringOptions = {},
): SeriesData {
  checkSeries(data);
  const floor = 'value' in noise ? noise : estimateNoise(data, { ...noise, mode: noise.mode ?? 'polyfit' });
  const [top, factor] = typeof plateau === 'string' ? [extraColumn(data, plateau), 2] : [plateau, 1];
  for (const list of [floor.value, floor.uncertainty]) requirePerK('The noise', list, data);
  for (const list of [top.value, top.uncertainty]) requirePerK('The plateau', list, data);
  const levels = (row: number): [B: number, Q: number] => [floor.value[row], factor * top.value[row]];
  const y = data.y.map((values, row) => {
    const [B, Q] = levels(row);
    return Float64Array.from(values, (value) => 1 - (value - B) / (Q - B));
  });
  const e = data.e?.map((errors, row) => {
    const [B, Q] = levels(row);
    const [errorOfB, errorOfQ] = [floor.uncertainty?.[row] ?? 0, factor * (top.uncertainty?.[row] ?? 0)];
    return Float64Array.from(
      data.y[row],
      (value, i) =>
        Math.hypot((value - B) * errorOfQ, (Q - value) * errorOfB, (Q - B) * errors[i]) / (Q - B) ** 2,
    );
  });
  return { k: data.k, x: data.x, y, e, binEdges: data.binEdges };
}
