<!-- @component Takes files dropped anywhere on the window. -->
<script lang="ts">
  import { droppedFiles } from '../workbench/files.ts';
  import { openFiles } from './open-files.ts';

  /** Entering a child comes before leaving its parent, so they are counted. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  async function ondrop(event: DragEvent): Promise<void> {
    depth = 0;
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    openFiles(await droppedFiles(event.dataTransfer));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={(event) => hasFiles(event) && depth--}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div aria-hidden="true"><p>Drop problems, data, checkpoints or an options file</p></div>
{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 30;
    display: grid;
    place-content: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
    color: var(--accent);
    font-size: 17px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
