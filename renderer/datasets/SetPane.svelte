<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { counted } from '../../core/analysis/wording.ts';
  import { show } from '../shell/navigation.svelte.ts';
  import { fileNameOf, type LibrarySet } from './library.svelte.ts';
  import PaneHeader from './PaneHeader.svelte';
  import { describeRanges, formatLabel } from './wording.ts';

  interface Props {
    set: LibrarySet;
    onopen: (file: string) => void;
    onremove: () => void;
  }

  const { set, onopen, onremove }: Props = $props();
  const isBundled = $derived(set.source.kind === 'bundled');
</script>

<PaneHeader title={set.label} description={set.description} path={isBundled ? undefined : set.path}>
  {#if !isBundled}<button type="button" onclick={onremove}>Remove…</button>{/if}
  {#if set.problems.length > 0}
    <button type="button" class="primary" onclick={() => show('run', { sources: [{ path: set.path }] })}>
      <Play />Benchmark this set
    </button>
  {/if}
</PaneHeader>

{#if set.problems.length > 0}
  <div class="card">
    <table class="data" aria-label="Problems">
      <thead>
        <tr>
          <th>Problem</th>
          <th>Format</th>
          <th class="number">Points</th>
          <th class="number">Parameters</th>
          <th class="number">Starts</th>
          <th>Fit range</th>
          <th>Has</th>
        </tr>
      </thead>
      <tbody>
        {#each set.problems as problem (problem.file)}
          <tr>
            <th>
              <button type="button" class="link" onclick={() => onopen(problem.file)}>{problem.name}</button>
            </th>
            <td>{formatLabel(problem.format)}</td>
            <td class="number">{problem.points.toLocaleString('en')}</td>
            <td class="number">{problem.parameters}</td>
            <td class="number">{problem.starts}</td>
            <td class:muted={!describeRanges(problem)}>{describeRanges(problem) || 'all'}</td>
            <td>
              {#if problem.hasErrors}<span class="badge">errors</span>{/if}
              {#if problem.isBounded}<span class="badge">bounds</span>{/if}
              {#if problem.datasets > 1}<span class="badge">{problem.datasets} datasets</span>{/if}
              {#if problem.notes.length > 0}
                <span class="badge warning" title={problem.notes.join('\n')}>
                  {counted(problem.notes.length, 'note')}
                </span>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

{#if set.skipped.length > 0}
  <div class="card">
    <table class="data" aria-label="Skipped files">
      <thead><tr><th>Skipped</th><th>Why</th></tr></thead>
      <tbody>
        {#each set.skipped as { file, reason } (file)}
          <tr><th>{fileNameOf(file)}</th><td>{reason}</td></tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .card {
    padding: 4px 6px;
  }

  table.data thead th {
    position: static;
  }
</style>
