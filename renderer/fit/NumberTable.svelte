<!-- @component Rows of figures, each named by its first cell. -->
<script lang="ts">
  const { label, head, rows }: { label: string; head: string[]; rows: string[][] } = $props();
</script>

<!-- A region that scrolls must take the focus, to scroll by keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" role="group" aria-label={label} tabindex="0">
  <table class="data">
    <thead>
      <tr>
        {#each head as text, at (at)}<th scope="col" class:number={at > 0}>{text}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [name, ...cells] (name)}
        <tr>
          <th scope="row" class="mono">{name}</th>
          {#each cells as cell, at (at)}<td class="number">{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
