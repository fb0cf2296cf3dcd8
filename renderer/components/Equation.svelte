<!-- @component A typeset equation, or its plain text where there is no LaTeX. -->
<script lang="ts">
  import katex from 'katex';
  import 'katex/dist/katex.min.css';

  const { latex, text = '', inline = false }: { latex?: string; text?: string; inline?: boolean } = $props();

  function typeset(element: HTMLElement): void {
    // A file may hold any LaTeX. Without `trust`, KaTeX makes no link, image or attribute of it.
    const source = inline ? (latex ?? '') : `\\displaystyle ${latex}`;
    katex.render(source, element, { throwOnError: false, trust: false, strict: 'ignore', maxSize: 20 });
  }
</script>

{#if !latex}
  <code>{text}</code>
{:else}
  <span class:block={!inline} {@attach typeset}></span>
{/if}

<style>
  code {
    overflow-wrap: anywhere;
  }

  .block {
    display: block;
    padding: 4px 0;
    font-size: 14px;
  }

  /* A long sum breaks at its signs, and its lines need room for fractions. */
  .block :global(.base) {
    margin: 3px 0;
  }
</style>
