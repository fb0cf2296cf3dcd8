<!-- @component What the table reader works out by itself unless it is told. -->
<script lang="ts">
  import type { TableOptions } from '../../core/formats/table/options.ts';
  import DialectFields from '../datasets/DialectFields.svelte';
  import type { Session, Source } from './session.svelte.ts';

  const { session, source, open = false }: { session: Session; source: Source; open?: boolean } = $props();
  let options = $derived.by(() => {
    const edited: TableOptions = $state({ ...source.table });
    return edited;
  });

  const reread = (): Promise<void> => session.read({ ...source, columns: undefined, table: { ...options } });
</script>

<details {open} onchange={reread}>
  <summary class="muted">How the table is read</summary>
  <DialectFields bind:options sheets={session.reading?.sheets} />
</details>

<style>
  [open] summary {
    margin-bottom: 6px;
  }
</style>
