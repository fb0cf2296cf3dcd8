import type { Comparison } from '../../core/comparison/changes.ts';

/** The style class of each kind of change. */
export const TONES: Record<keyof Comparison['counts'], string> = {
  'newly-failed': 'bad',
  worse: 'warning',
  'newly-solved': 'good',
  better: 'good',
  'other-problem': 'warning',
  removed: '',
  added: '',
  same: '',
  slower: 'warning',
  faster: 'info',
};
