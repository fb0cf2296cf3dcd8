import type { DetailedFit } from '../../core/analysis/charts/fit-charts.ts';
import { isSampled } from '../../core/analysis/quality.ts';
import type { Fit } from '../../core/analysis/study.ts';
import type { FitDetail, FitSummary } from '../../core/benchmark/results.ts';
import { messageOf } from '../../core/errors.ts';
import type { Explorer } from './explorer.svelte.ts';

/** For a component's script: the fits that it shows, with their curves once these have arrived. */
export function withDetails(
  explorer: () => Explorer,
  fits: () => readonly Fit[],
): { readonly fits: DetailedFit[]; readonly lack: string } {
  let known = $state.raw<ReadonlyMap<FitSummary, FitDetail | undefined>>();
  let error = $state('');

  $effect(() => {
    const wanted = fits().map(({ summary }) => summary);
    if (wanted.every((summary) => known?.has(summary))) return;
    let current = true;
    const load = async (summary: FitSummary): Promise<[FitSummary, FitDetail | undefined]> => [
      summary,
      known?.get(summary) ?? (await explorer().detailOf(summary)),
    ];
    Promise.all(wanted.map(load)).then(
      (entries) => {
        // eslint-disable-next-line svelte/prefer-svelte-reactivity -- It is replaced, never changed.
        if (current) [known, error] = [new Map(entries), ''];
      },
      (failure) => (error = messageOf(failure)),
    );
    return () => (current = false);
  });

  // A failed result in a checkpoint may carry the curve of the minimizer before it.
  const hasAnswer = ({ summary }: Fit): boolean =>
    Number.isFinite(summary.accuracy) || isSampled(summary.cost);
  const detailed = $derived(
    fits().map((fit) => ({ fit, detail: hasAnswer(fit) ? known?.get(fit.summary) : undefined })),
  );
  return {
    get fits() {
      return detailed;
    },
    /** Why some curves cannot be shown; empty if all can. */
    get lack() {
      const omitted = fits().some(
        ({ summary }) => summary.params && known?.has(summary) && !known.get(summary),
      );
      return (
        error ||
        (omitted
          ? 'Some curves were left out to keep this report small. Open its checkpoint in Fitbench to see them.'
          : '')
      );
    },
  };
}
