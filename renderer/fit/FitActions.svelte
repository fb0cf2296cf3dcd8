<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Play from '@lucide/svelte/icons/play';
  import { slug } from '../../core/documents/file-name.ts';
  import { seriesToFit } from '../../core/fitting/study/converted.ts';
  import { curveAt, entriesOfRow } from '../../core/fitting/study/rows.ts';
  import { stemOf } from '../../core/formats/file-name.ts';
  import type { Input } from '../../main/workbench/api.ts';
  import Menu from '../components/Menu.svelte';
  import { saveFile } from '../components/save-file.ts';
  import { show } from '../shell/navigation.svelte.ts';
  import { call } from '../workbench/client.ts';
  import type { Session } from './session.svelte.ts';

  const EXPORTS = [
    ['html', 'Report (HTML)'],
    ['pdf', 'Report (PDF)'],
    ['svg', 'Figure (SVG)'],
    ['csv', 'Table (CSV)'],
    ['md', 'Table (Markdown)'],
    ['tex', 'Table (LaTeX)'],
  ] as const;

  const { session }: { session: Session } = $props();
  const { study, dataset, work } = $derived(session);
  const hasModel = $derived(session.setup.model.trim() !== '');

  async function save(format: Input<'fit:export'>['format']): Promise<void> {
    if (!study) return;
    const content = await work.run((options) => call('fit:export', { study, format }, options));
    if (content) saveFile(`${slug(stemOf(study.dataset.name))}-fit.${format}`, content);
  }

  /** Of a series or batch, the curve on show is benchmarked. */
  async function benchmark(): Promise<void> {
    const found = await work.run(async (options) => {
      const setup = await session.previewer.applied();
      if (!dataset) return undefined;
      const many = session.isCurrent && study?.outcome.kind === 'many' ? study.outcome : undefined;
      const row = many ? session.row : (setup.ref ?? 0);
      const curve = curveAt(
        dataset,
        row,
        dataset.kind === 'series' ? seriesToFit(dataset.series, setup) : undefined,
      );
      const parameters = [...setup.parameters, ...entriesOfRow(many?.perK ?? setup.perK ?? [], row)];
      const cost = setup.cost ?? (dataset.kind === 'series' && !setup.useErrors ? 'nlls' : undefined);
      return call('fit:as-problem', { dataset: curve, setup: { ...setup, parameters, cost } }, options);
    });
    if (!found) return;
    const { problem, cost } = found;
    const set = { label: problem.name, description: problem.description, problems: [problem] };
    show('run', { sets: [set], options: { costs: [cost] } });
  }
</script>

{#if session.saved}<span class="badge">Saved in History</span>{/if}
<Menu label="Export" icon={Download} disabled={!study}>
  {#each EXPORTS as [format, label] (format)}
    <button type="button" onclick={() => save(format)}>{label}</button>
  {/each}
</Menu>
<button type="button" disabled={!hasModel} onclick={benchmark}><Gauge />Benchmark this fit</button>
<button type="button" class="primary" title="Ctrl+Enter" disabled={!hasModel} onclick={() => session.fit()}>
  <Play />Fit
</button>
