<script lang="ts" module>
  import type { Style } from '../../core/charts/figure.ts';

  export interface Choice {
    key: string;
    name: string;
    note?: string;
    style?: Style;
  }
</script>

<script lang="ts">
  import Swatch from '../charts/Swatch.svelte';
  import Menu from '../components/Menu.svelte';

  interface Props {
    label: string;
    choices: readonly Choice[];
    hidden: string[];
    onchange: (hidden: string[]) => void;
  }

  const SEARCHED_FROM = 12;
  const MOST_LISTED = 300;

  const { label, choices, hidden, onchange }: Props = $props();
  let search = $state('');
  const off = $derived(new Set(hidden));
  const shown = $derived(choices.filter(({ key }) => !off.has(key)).length);
  const matches = $derived(
    choices.filter(({ name, note = '' }) =>
      `${name} ${note}`.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );

  function set(changed: readonly Choice[], visible: boolean): void {
    const keys = new Set(changed.map(({ key }) => key));
    onchange([...hidden.filter((key) => !keys.has(key)), ...(visible ? [] : keys)]);
  }
</script>

<span class:active={shown < choices.length}>
  <Menu label={shown < choices.length ? `${label}: ${shown} of ${choices.length}` : label}>
    <div class="row tools">
      {#if choices.length >= SEARCHED_FROM}
        <input
          class="grow"
          type="search"
          placeholder="Search"
          aria-label="Search {label.toLowerCase()}"
          bind:value={search}
        />
      {/if}
      <button type="button" class="link" data-keep-open onclick={() => set(matches, true)}>All</button>
      <button type="button" class="link" data-keep-open onclick={() => set(matches, false)}>None</button>
    </div>
    {#each matches.slice(0, MOST_LISTED) as choice (choice.key)}
      <label class="check">
        <input
          type="checkbox"
          checked={!off.has(choice.key)}
          onchange={({ currentTarget }) => set([choice], currentTarget.checked)}
        />
        {#if choice.style}<Swatch style={choice.style} />{/if}
        {choice.name}
        {#if choice.note}<span class="muted">{choice.note}</span>{/if}
      </label>
    {/each}
    {#if matches.length > MOST_LISTED}<p class="muted tools">
        Search to see the other {matches.length - MOST_LISTED}.
      </p>{/if}
  </Menu>
</span>

<style>
  .active > :global(button) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  .tools {
    flex-wrap: nowrap;
    gap: 12px;
    padding: 4px 8px;
  }

  .tools button {
    min-width: 24px;
    min-height: 24px;
  }
</style>
