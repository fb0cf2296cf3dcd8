<script lang="ts">
  import type { Component } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { messageOf } from '../../core/errors.ts';
  import Callout from '../components/Callout.svelte';
  import { isCancellation, onEvent } from '../workbench/client.ts';
  import { desktop } from '../workbench/transport.ts';
  import DropZone from './DropZone.svelte';
  import { folderChoice } from './folder-choice.svelte.ts';
  import FolderDialog from './FolderDialog.svelte';
  import { currentView, show, type View, viewNamed, VIEWS } from './navigation.svelte.ts';
  import { openFiles } from './open-files.ts';
  import Sidebar from './Sidebar.svelte';
  import { showError, toast } from './toasts.svelte.ts';
  import Toasts from './Toasts.svelte';

  const LOADERS: Record<View, () => Promise<{ default: Component }>> = {
    datasets: () => import('../datasets/DatasetsView.svelte'),
    run: () => import('../run/RunView.svelte'),
    results: () => import('../results/ResultsView.svelte'),
    fit: () => import('../fit/FitView.svelte'),
    merge: () => import('../merge/MergeView.svelte'),
    history: () => import('../history/HistoryView.svelte'),
  };

  /** A view is loaded when first shown and then kept, so that work in it survives a look at another. */
  const visited = new SvelteSet<View>();
  $effect.pre(() => void visited.add(currentView()));

  $effect(() => onEvent('warning', ({ message }) => toast({ text: message, tone: 'warning' })));
  $effect(() => onEvent('run-progress', ({ error }) => error && toast({ text: error, tone: 'bad' })));

  desktop?.onCommand((command) => {
    if (command.type === 'open') openFiles(command.paths.map((path) => ({ path })));
    else show(viewNamed(command.view) ?? currentView());
  });

  /** The desktop app's menu has Ctrl for these; a browser keeps Ctrl and a digit for its tabs. */
  function onkeydown(event: KeyboardEvent): void {
    const view = VIEWS[Number(event.key) - 1];
    if (!view || !event.altKey || event.ctrlKey || event.metaKey || event.location !== 0) return;
    event.preventDefault();
    show(view);
  }

  function onunhandledrejection(event: PromiseRejectionEvent): void {
    if (isCancellation(event.reason)) event.preventDefault();
    showError(event.reason);
  }
</script>

<svelte:window {onkeydown} {onunhandledrejection} />

<div class="app">
  <Sidebar />
  <main>
    {#each visited as view (view)}
      <div class="view" hidden={view !== currentView()}>
        <svelte:boundary onerror={(error) => console.error(error)}>
          {#await LOADERS[view]() then { default: Content }}<Content />{/await}
          {#snippet failed(error, reset)}
            <Callout tone="bad">
              This view failed: {messageOf(error)} The history is safe.
              <button type="button" class="link" onclick={reset}>Open it again</button>
            </Callout>
          {/snippet}
        </svelte:boundary>
      </div>
    {/each}
  </main>
</div>
{#if folderChoice.answer}<FolderDialog answer={folderChoice.answer} />{/if}
<Toasts />
<DropZone />

<style>
  .app {
    display: grid;
    grid-template: 100vh / 148px minmax(0, 1fr);
  }

  .view {
    position: relative;
    height: 100%;
    overflow: hidden;
  }
</style>
