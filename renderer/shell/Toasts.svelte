<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Callout from '../components/Callout.svelte';
  import { dismiss, type Toast, toasts } from './toasts.svelte.ts';

  function act(item: Toast): void {
    dismiss(item);
    item.action?.run();
  }
</script>

<section class="stack" aria-label="Notifications" aria-live="polite">
  {#each toasts() as item (item)}
    <div class="toast">
      <Callout tone={item.tone}>
        <div class="content">
          <span class="grow">{item.text}</span>
          {#if item.action}
            <button type="button" class="link" onclick={() => act(item)}>{item.action.label}</button>
          {/if}
          <button type="button" class="icon" aria-label="Dismiss" onclick={() => dismiss(item)}><X /></button>
        </div>
      </Callout>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: 16px;
    bottom: 16px;
    z-index: 20;
    gap: 8px;
    max-width: 460px;
  }

  .toast {
    border-radius: var(--radius);
    box-shadow: var(--shadow);
  }

  .content {
    display: flex;
    gap: 12px;
    align-items: start;
    white-space: pre-line;
  }

  .icon {
    margin: -5px -6px;
  }
</style>
