<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { slug } from '../../core/documents/file-name.ts';
  import type { Input } from '../../main/workbench/api.ts';
  import Menu from '../components/Menu.svelte';
  import { saveFile } from '../components/save-file.ts';
  import { call } from '../workbench/client.ts';
  import type { Job } from '../workbench/job.svelte.ts';
  import type { OpenRun } from './open-run.svelte.ts';

  type Format = Input<'export:download'>['format'];

  const FORMATS: { format: Format; label: string; note: string }[] = [
    {
      format: 'html',
      label: 'Interactive report',
      note: 'One HTML file with every result; it opens with these filters',
    },
    { format: 'pdf', label: 'PDF', note: 'Verdict, charts and tables, as filtered' },
    { format: 'zip', label: 'Everything', note: 'A zip of both, with CSV, Markdown, LaTeX, SVG and PNG' },
  ];

  const { run, job }: { run: OpenRun; job: Job } = $props();

  async function save(format: Format): Promise<void> {
    const { info, explorer } = run;
    const request = {
      source: { runId: info.id },
      format,
      settings: $state.snapshot(explorer.settings),
      hidden: explorer.hidden,
    };
    const bytes = await job.run((options) => call('export:download', request, options));
    if (bytes) saveFile(`${slug(info.name)}-report.${format}`, bytes);
  }
</script>

<Menu label="Export" icon={Download} disabled={job.busy}>
  {#each FORMATS as { format, label, note } (format)}
    <button type="button" onclick={() => save(format)}>
      <span>{label}<small class="muted">{note}</small></span>
    </button>
  {/each}
</Menu>

<style>
  span {
    text-align: left;
  }

  small {
    display: block;
    font-weight: 400;
  }
</style>
