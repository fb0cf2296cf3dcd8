import { messageOf } from '../../core/errors.ts';
import { isCancellation } from '../workbench/client.ts';

export interface Toast {
  text: string;
  tone?: 'info' | 'good' | 'warning' | 'bad';
  action?: { label: string; run(): unknown };
}

const SHOWN_MS = 8000;
const MOST_SHOWN = 4;

let shown = $state.raw<Toast[]>([]);

export const toasts = (): Toast[] => shown;

export function dismiss(gone: Toast): void {
  shown = shown.filter((item) => item !== gone);
}

/** Warnings and errors stay until they are dismissed. */
export function toast(item: Toast): void {
  shown = [...shown.filter(({ text }) => text !== item.text), item].slice(-MOST_SHOWN);
  if (item.tone !== 'bad' && item.tone !== 'warning') setTimeout(() => dismiss(item), SHOWN_MS);
}

export function showError(error: unknown): void {
  if (!isCancellation(error)) toast({ text: messageOf(error), tone: 'bad' });
}
