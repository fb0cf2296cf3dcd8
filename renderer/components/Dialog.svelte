<!-- @component A modal dialog, open for as long as it is mounted. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** In pixels. */
    width?: number;
    onclose: () => void;
    footer?: Snippet;
    children: Snippet;
  }

  const { title, width = 560, onclose, footer, children }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => opener?.focus();
  }
</script>

<dialog {@attach showModal} aria-labelledby={id} style:width="{width}px" {onclose}>
  <h2 {id}>{title}</h2>
  <div class="scroll stack">{@render children()}</div>
  {#if footer}<div class="row footer">{@render footer()}</div>{/if}
  <button type="button" class="icon close" aria-label="Close" onclick={onclose}><X /></button>
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 48px);
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: rgb(10 14 20 / 45%);
  }

  h2 {
    padding: 15px 48px 8px 18px;
    font-size: 15px;
  }

  .scroll {
    padding: 4px 18px 18px;
  }

  .scroll > :global(*) {
    flex-shrink: 0;
  }

  .footer {
    justify-content: end;
    padding: 10px 18px;
    border-top: 1px solid var(--border);
  }

  .close {
    position: absolute;
    top: 11px;
    right: 11px;
  }
</style>
