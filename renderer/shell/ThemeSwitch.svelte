<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { MediaQuery } from 'svelte/reactivity';
  import { call } from '../workbench/client.ts';

  const THEMES = {
    system: { icon: Monitor, next: 'light' },
    light: { icon: Sun, next: 'dark' },
    dark: { icon: Moon, next: 'system' },
  } as const;

  let { theme = $bindable() }: { theme: keyof typeof THEMES } = $props();
  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  const Icon = $derived(THEMES[theme].icon);

  $effect.pre(() => {
    const system = systemIsDark.current ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme === 'system' ? system : theme;
  });

  async function cycle(): Promise<void> {
    theme = THEMES[theme].next;
    await call('app:set', { theme });
  }
</script>

<button type="button" class="icon" title="Theme: {theme}" aria-label="Theme: {theme}" onclick={cycle}>
  <Icon />
</button>
