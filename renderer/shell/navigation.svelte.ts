/** Which view is showing, and what one view asks of another. */
import { untrack } from 'svelte';
import type { FileInput, Input } from '../../main/workbench/api.ts';

interface Requests {
  datasets: unknown;
  /** Problems and options to preselect. With `start`, the run begins at once. */
  run: Input<'run:start'> & { start?: boolean };
  results: { runId?: number };
  fit: { fitId?: number };
  merge: { runIds?: number[] };
  history: unknown;
}

export type View = keyof Requests;
/** Any view may be handed files that were dropped on the window or opened from a menu. */
export type ViewRequest<V extends View> = Requests[V] & { files?: FileInput[] };

export const VIEWS: readonly View[] = ['datasets', 'run', 'results', 'fit', 'merge', 'history'];

export const viewNamed = (name: string): View | undefined => VIEWS.find((view) => view === name);
const viewInAddress = (): View => viewNamed(location.hash.slice(1)) ?? 'datasets';

let shown = $state.raw<{ view: View; request: object }>({ view: viewInAddress(), request: {} });
addEventListener('hashchange', () => viewInAddress() !== shown.view && show(viewInAddress()));

export function currentView(): View {
  return shown.view;
}

export function show<V extends View>(view: V, request?: ViewRequest<V>): void {
  shown = { view, request: request ?? {} };
  location.hash = view;
}

/** For a view's script: `handle` is called each time that the view is shown, the first time too. */
export function onShow<V extends View>(view: V, handle: (request: ViewRequest<V>) => unknown): void {
  $effect(() => {
    const { view: wanted, request } = shown;
    if (wanted === view) untrack(() => handle(request as ViewRequest<V>));
  });
}
