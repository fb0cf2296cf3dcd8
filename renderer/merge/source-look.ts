import { paint } from '../../core/charts/style.ts';
import { chartTheme } from '../charts/theme.svelte.ts';
import type { Source } from './draft.svelte.ts';

/** A to Z, then numbers. */
export function letterOf({ slot }: Source): string {
  return slot < 26 ? String.fromCharCode(65 + slot) : String(slot + 1);
}

export function colourOf({ slot }: Source): string {
  return paint(slot, chartTheme());
}
