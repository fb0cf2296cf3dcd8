<!-- @component One problem. It is mounted anew for each, so its choices start afresh. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { counted } from '../../core/analysis/wording.ts';
  import type { ProblemOutline, ProblemPicture } from '../../main/workbench/routes/problem.ts';
  import Callout from '../components/Callout.svelte';
  import Equation from '../components/Equation.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { show } from '../shell/navigation.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import type { LibrarySet } from './library.svelte.ts';
  import Notes from './Notes.svelte';
  import PaneHeader from './PaneHeader.svelte';
  import ParameterTable from './ParameterTable.svelte';
  import StartPlot from './StartPlot.svelte';
  import { describeRanges, formatLabel } from './wording.ts';

  interface Props {
    set: LibrarySet;
    problem: ProblemOutline;
    onremove: () => void;
  }

  const MOST_STARTS_LISTED = 200;
  const LONGEST_EQUATION = 700;

  const { set, problem, onremove }: Props = $props();
  const job = new Job();
  let start = $state(0);
  let dataset = $state(0);
  let picture = $state.raw<ProblemPicture>();

  $effect(() => {
    const request = { file: problem.file, start };
    void job
      .run((options) => call('problem:picture', request, options))
      .then((found) => (picture = found ?? picture));
    return job.cancel;
  });

  const facts = $derived([
    formatLabel(problem.format),
    counted(problem.points, 'point'),
    counted(problem.parameters, 'parameter'),
    counted(problem.starts, 'start'),
    problem.hasErrors ? 'with errors' : 'no errors given',
    problem.isBounded && 'bounded',
    problem.datasets > 1 && `${problem.datasets} datasets`,
    describeRanges(problem) && `x from ${describeRanges(problem)}`,
  ]);
  const benchmark = (): void => show('run', { sources: [{ path: set.path, problems: [problem.name] }] });
</script>

<PaneHeader
  title={problem.name}
  description={problem.description}
  path={set.source.kind === 'bundled' ? undefined : problem.file}
>
  {#if set.source.tables}<button type="button" onclick={onremove}>Remove…</button>{/if}
  <button type="button" class="primary" onclick={benchmark}><Play />Benchmark this problem</button>
</PaneHeader>
<div class="row">
  {#each facts.filter(Boolean) as fact (fact)}<span class="badge">{fact}</span>{/each}
</div>
<Notes notes={problem.notes} />

{#if job.error}
  <Callout tone="bad">{job.error}</Callout>
{:else if !picture}
  <ProgressBar label="Reading the problem" />
{:else}
  {@const { latex, equation, curves } = picture}
  <!-- A long equation scrolls, so the keyboard must reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section class="card equation" aria-label="Equation" tabindex="0">
    <Equation
      {latex}
      text={equation.length > LONGEST_EQUATION ? `${equation.slice(0, LONGEST_EQUATION)}…` : equation}
    />
  </section>
  <div class="columns">
    <div class="card">
      <StartPlot
        title={problem.name}
        data={curves[dataset] ?? curves[0]}
        height={Math.max(280, innerHeight - 520)}
      >
        {#snippet heading()}
          <div class="row">
            <h3>Data and starting curve</h3>
            {#if problem.starts > 1}
              <select aria-label="Start" bind:value={start}>
                {#each { length: Math.min(problem.starts, MOST_STARTS_LISTED) }, k}<option value={k}>
                    Start {k + 1}
                  </option>{/each}
              </select>
            {/if}
            {#if curves.length > 1}
              <select aria-label="Dataset" bind:value={dataset}>
                {#each curves, k}<option value={k}>Dataset {k + 1}</option>{/each}
              </select>
            {/if}
          </div>
        {/snippet}
      </StartPlot>
    </div>
    <div class="card parameters"><ParameterTable {picture} /></div>
  </div>
{/if}

<style>
  .equation {
    flex: none;
    overflow-x: auto;
    overflow-wrap: anywhere;
  }

  .columns {
    display: flex;
    flex-wrap: wrap;
    gap: 12px;
    align-items: start;
  }

  .columns > :first-child {
    flex: 3 1 560px;
  }

  .parameters {
    flex: 1 1 440px;
    padding: 4px 6px;
  }
</style>
