import type { DerivativeMethod } from './method.ts';
import { differencesOn } from './numerical.ts';

/** (f(p + h) - f(p - h)) / 2h */
export const central: DerivativeMethod = {
  id: 'central',
  label: 'Central differences',
  advice:
    'Two evaluations per parameter, for about 10 digits; the default for a model with no exact derivatives.',
  aliases: ['scipy 3-point'],
  ...differencesOn(0),
};
