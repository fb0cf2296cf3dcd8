<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, bad: CircleAlert };

  const { tone = 'info', children }: { tone?: keyof typeof ICONS; children: Snippet } = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<div class={['callout', tone]} role={tone === 'bad' ? 'alert' : 'note'}>
  <Icon />
  <div class="grow">{@render children()}</div>
</div>

<style>
  .callout {
    display: flex;
    gap: 8px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--tone-soft);
    overflow-wrap: anywhere;
  }

  .callout > :global(svg) {
    margin-top: 2px;
    color: var(--tone);
  }
</style>
