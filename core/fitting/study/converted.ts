import { toScatteringFunction } from '../series/scattering.ts';
import type { SeriesData } from '../series/series-data.ts';
import type { Setup } from './study.ts';

/** The series as it is, or as the scattering function if the setup asks for that. */
export function seriesToFit(
  series: SeriesData,
  { noise, plateau }: Pick<Setup, 'noise' | 'plateau'>,
): SeriesData {
  return plateau ? toScatteringFunction(series, { noise, plateau }) : series;
}
