/** The entry of report.html, whose results lie in the page as gzipped CBOR in Base64. */
import '../styles/index.css';
import { mount } from 'svelte';
import type { ReportData } from '../../core/analysis/report-data.ts';
import { decode } from '../../core/encoding.ts';
import { messageOf } from '../../core/errors.ts';
import Report from './Report.svelte';

async function readResults(): Promise<ReportData> {
  const text = atob(document.getElementById('results')?.textContent ?? '');
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return decode(new Uint8Array(await new Response(unpacked).arrayBuffer()));
}

readResults().then(
  (data) => mount(Report, { target: document.body, props: { data } }),
  (error) => document.body.append(`This report is damaged and cannot be shown. ${messageOf(error)}`),
);
