<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import Database from '@lucide/svelte/icons/database';
  import History from '@lucide/svelte/icons/history';
  import Merge from '@lucide/svelte/icons/merge';
  import Play from '@lucide/svelte/icons/play';
  import Settings from '@lucide/svelte/icons/settings';
  import { onMount } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Output, RunProgress } from '../../main/workbench/api.ts';
  import logo from '../../resources/icons/icon.svg';
  import { call, onEvent } from '../workbench/client.ts';
  import { currentView, VIEWS } from './navigation.svelte.ts';
  import SettingsDialog from './SettingsDialog.svelte';
  import ThemeSwitch from './ThemeSwitch.svelte';
  import { toast } from './toasts.svelte.ts';

  const ICONS = {
    datasets: Database,
    run: Play,
    results: ChartColumn,
    fit: ChartSpline,
    merge: Merge,
    history: History,
  };

  const running = new SvelteMap<number, RunProgress>();
  let settingsOpen = $state(false);
  let version = $state('');
  let theme = $state<Output<'app:about'>['theme']>('system');

  onMount(async () => {
    const about = await call('app:about', {});
    version = about.version;
    theme = about.theme;
    for (const { fault } of about.plugins) if (fault) toast({ text: fault, tone: 'warning' });
  });

  $effect(() =>
    onEvent('run-progress', (progress) => {
      if (progress.status === 'running') running.set(progress.runId, progress);
      else running.delete(progress.runId);
    }),
  );
</script>

<nav aria-label="Views">
  <p class="brand"><img src={logo} alt="" />Fitbench</p>
  {#each VIEWS as view (view)}
    {@const Icon = ICONS[view]}
    <a href="#{view}" aria-current={view === currentView() ? 'page' : undefined}>
      <Icon />{view[0].toUpperCase() + view.slice(1)}
    </a>
  {/each}
  <div class="grow"></div>
  {#each running.values() as { runId, done, total } (runId)}
    <label class="running field">
      <span>Run {runId}: {done} of {total}</span>
      <progress value={done} max={total}></progress>
    </label>
  {/each}
  <div class="row foot">
    <span class="muted grow">{version}</span>
    <ThemeSwitch bind:theme />
    <button
      type="button"
      class="icon"
      title="Settings"
      aria-label="Settings"
      onclick={() => (settingsOpen = true)}
    >
      <Settings />
    </button>
  </div>
</nav>
{#if settingsOpen}<SettingsDialog onclose={() => (settingsOpen = false)} />{/if}

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 0 8px 8px;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }

  .brand {
    display: flex;
    gap: 8px;
    align-items: center;
    height: 50px;
    margin-bottom: 4px;
    padding: 0 6px;
    font-size: 15px;
    font-weight: 660;
  }

  img {
    width: 24px;
  }

  a {
    display: flex;
    gap: 10px;
    align-items: center;
    padding: 7px 10px;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 520;
    text-decoration: none;
  }

  a:hover {
    background: var(--surface-muted);
  }

  a[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .running {
    padding: 6px 8px;
  }

  progress {
    width: 100%;
  }

  .foot {
    gap: 0;
    padding-left: 10px;
    font-size: 12px;
  }
</style>
