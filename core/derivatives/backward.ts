import type { DerivativeMethod } from './method.ts';
import { differencesOn } from './numerical.ts';

/** (f(p) - f(p - h)) / h */
export const backward: DerivativeMethod = {
  id: 'backward',
  label: 'Backward differences',
  advice: 'Like forward differences, but stepping down.',
  aliases: ['numdifftools backward'],
  ...differencesOn(-1),
};
