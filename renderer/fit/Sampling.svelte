<!-- @component Errors from Monte Carlo refits and from MCMC, beside the standard errors. -->
<script lang="ts">
  import { writerFor } from '../../core/fitting/number-text.ts';
  import { histogramFigure } from '../../core/fitting/study/figures.ts';
  import type { CurveOutcome } from '../../core/fitting/study/study.ts';
  import { chainsOf } from '../../core/fitting/tables.ts';
  import Charts from './Charts.svelte';
  import NumberTable from './NumberTable.svelte';
  import type { Session } from './session.svelte.ts';

  const REFITS = 500;

  const { session, outcome }: { session: Session; outcome: CurveOutcome } = $props();
  const { monteCarlo, posterior, result } = $derived(outcome);
  const drawn = $derived(posterior ?? monteCarlo);
  const head = $derived([
    'Parameter',
    'Value',
    'Standard error',
    ...(monteCarlo ? ['Monte Carlo'] : []),
    ...(posterior ? ['MCMC', 'MCMC median'] : []),
  ]);
  const rows = $derived(
    result.parameters.flatMap(({ name, value, stderr, role }, j) => {
      const figures = [
        value,
        stderr,
        ...(monteCarlo ? [monteCarlo.errors[j]] : []),
        ...(posterior ? [posterior.errors[j], posterior.quantiles[j].median] : []),
      ];
      return role === 'fixed'
        ? []
        : [[name, ...figures.map((figure) => (figure === null ? '–' : writerFor(stderr)(figure)))]];
    }),
  );
  const figures = $derived(
    drawn?.names.flatMap((name, j) =>
      drawn.errors[j] && result.varied.includes(name) ? [histogramFigure(name, drawn.samples[j])] : [],
    ) ?? [],
  );
</script>

<div class="row">
  <button type="button" disabled={session.work.busy} onclick={() => session.analyse({ monteCarlo: REFITS })}>
    Run Monte Carlo
  </button>
  <button type="button" disabled={session.work.busy} onclick={() => session.analyse({ posterior: {} })}>
    Run MCMC
  </button>
</div>
{#if drawn}
  <NumberTable label="Errors by sampling" {head} {rows} />
  <p class="muted">
    {posterior ? `${chainsOf(posterior)} The charts show the posterior.` : 'The charts show the refits.'}
  </p>
  <Charts {figures} />
{:else}
  <p class="muted">
    Monte Carlo refits {REFITS} copies of the data with new noise. MCMC samples the posterior, with a flat prior
    inside the bounds.
  </p>
{/if}
