<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import { call } from '../workbench/client.ts';
  import { fileNameOf, library, type LibrarySet } from './library.svelte.ts';

  interface Props {
    set: LibrarySet;
    /** An imported table of the set, if only that is to go. */
    file?: string;
    onclose: () => void;
  }

  const { set, file, onclose }: Props = $props();
  const { source } = $derived(set);
  const name = $derived(
    set.problems.find((problem) => problem.file === file)?.name ?? fileNameOf(source.path),
  );
  const sets = $derived(library.sets.filter((other) => other.source.path === source.path).length);

  async function remove(): Promise<void> {
    const { path } = source;
    await call('problem:remove', { path: file ?? path });
    onclose();
    await library.refresh((other) => other.path === path);
  }
</script>

<Dialog title="Remove {name}?" width={440} {onclose}>
  <p>
    {#if sets > 1}This removes all of its {sets} sets from the list.{/if}
    {source.kind === 'folder'
      ? 'The folder and its files stay where they are.'
      : "Fitbench's copy is deleted. The files that you imported are not touched."}
    Runs in the history keep their results.
  </p>
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="button" class="danger" onclick={remove}>Remove</button>
  {/snippet}
</Dialog>
