import { InputError } from '../../errors.ts';

export function requireCount(what: string, count: number, least: number, most: number): void {
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${count}.`);
}
