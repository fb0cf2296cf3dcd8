import type { DerivativeMethod } from './method.ts';
import { differencesOn } from './numerical.ts';

/** (f(p + h) - f(p)) / h */
export const forward: DerivativeMethod = {
  id: 'forward',
  label: 'Forward differences',
  advice: 'One evaluation per parameter, for about 8 digits; most packages do this by default.',
  aliases: ['scipy', 'scipy 2-point', 'scipy 2-point_sparse', 'numdifftools forward'],
  ...differencesOn(1),
};
