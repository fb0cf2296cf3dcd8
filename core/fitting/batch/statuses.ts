import { STOP_REASONS } from '../../minimizers/stop-reasons.ts';

/** How a fit of a batch ended. Results hold positions in this list: only ever add to its end. */
export const BATCH_STATUSES = [
  { id: 'converged', converged: true, text: 'A minimum was found.' },
  { id: 'at-bound', converged: true, text: 'The minimum lies on a bound, so the standard errors are rough.' },
  { id: 'undetermined', converged: true, text: 'The curve does not determine every parameter.' },
  { id: 'iteration-limit', converged: false, text: STOP_REASONS['iteration-limit'].text },
  { id: 'no-progress', converged: false, text: STOP_REASONS['no-progress'].text },
  { id: 'plateau', converged: false, text: STOP_REASONS.plateau.text },
  { id: 'diverged', converged: false, text: STOP_REASONS.diverged.text },
  { id: 'bad-start', converged: false, text: 'The model or a derivative is not finite at the start.' },
  {
    id: 'bad-data',
    converged: false,
    text: 'A value, error or weight is unusable, or too few points are left.',
  },
] as const;

export type BatchStatus = (typeof BATCH_STATUSES)[number]['id'];

/** Each status's position in the list. */
export const STATUS = Object.fromEntries(BATCH_STATUSES.map(({ id }, k) => [id, k])) as Record<
  BatchStatus,
  number
>;
