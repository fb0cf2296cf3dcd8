/** report.html: the page's script, styles and results in one file that may load nothing. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { ReportData } from '../../core/analysis/report-data.ts';
import { escapeMarkup } from '../../core/documents/markup.ts';
import { encode } from '../../core/encoding.ts';
import { reportAsset } from './assets.ts';

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

export function reportPage(data: ReportData): string {
  // An HTML parser looks for these even inside a script's strings.
  const script = readFileSync(reportAsset('report.js'), 'utf8').replace(/<(?=\/?script|!--)/gi, '\\x3C');
  const style = readFileSync(reportAsset('report.css'), 'utf8');
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(script)}`,
    `style-src ${hashSource(style)}`,
    // KaTeX sizes its boxes with style attributes, which can run nothing.
    "style-src-attr 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  // Doubles hardly compress, so more effort would only cost time.
  const results = gzipSync(encode(data), { level: 1 }).toString('base64');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(data.title)} – Fitbench report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. It loads nothing from the network.</noscript>
<script id="results" type="application/gzip">${results}</script>
<script>${script}</script>
</body>
</html>
`;
}
