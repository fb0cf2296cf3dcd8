<!-- @component The progress or failure of reading the problem sets. -->
<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import { library } from './library.svelte.ts';

  const { job } = library;
</script>

{#if job.busy}
  <div class="row status">
    <span class="muted truncate grow">Reading {job.progress.message ?? 'problems'}…</span>
    <button type="button" class="link" onclick={job.cancel}>Cancel</button>
    <progress aria-label="Reading problems"></progress>
  </div>
{:else if job.error}
  <Callout tone="bad">{job.error}</Callout>
{/if}

<style>
  .status {
    row-gap: 2px;
  }

  progress {
    width: 100%;
  }
</style>
