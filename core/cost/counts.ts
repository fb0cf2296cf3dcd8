import { InputError } from '../errors.ts';

export function requireCounts(y: Float64Array, costId: string): void {
  const bad = y.findIndex((value) => value < 0);
  if (bad >= 0) throw new InputError(`${costId} needs y ≥ 0, but point ${bad + 1} has y = ${y[bad]}.`);
}
