/**
 * `npm run bench [-- WORD...]` runs each *.bench.ts here whose name holds a word, or all of them.
 * A file's default export returns its measurements. Each has a process of its own, so none warms up another.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { type Measurement, Unavailable } from './measurement.ts';

function print({ name, value, unit = '', atLeast, atMost }: Measurement) {
  const met = (atLeast === undefined || value >= atLeast) && (atMost === undefined || value <= atMost);
  const limits = [atLeast !== undefined && `≥ ${atLeast}`, atMost !== undefined && `≤ ${atMost}`];
  const target = limits.filter(Boolean).join(', ');
  const figure = `${Number.isInteger(value) ? value : Number(value.toPrecision(3))} ${unit}`;
  const verdict = target && `${met ? 'met' : 'MISSED'} (${target})`;
  console.log(`  ${name.padEnd(76)} ${figure.padStart(16)}  ${verdict}`);
  if (!met) process.exitCode = 1;
}

async function runOne(file: string) {
  console.log(`\n${file.replace('.bench.ts', '')}`);
  try {
    const { default: measure } = await import(`./${file}`);
    (await measure()).forEach(print);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.log(`  skipped: ${error.message}`);
  }
}

const words = process.argv.slice(2);
if (words[0] === '--file') await runOne(words[1]);
else {
  console.log(`${cpus().length} cores, ${cpus()[0].model}, Node ${process.version}`);
  const files = readdirSync(import.meta.dirname).filter((file) => file.endsWith('.bench.ts'));
  for (const file of files.filter((name) => !words.length || words.some((word) => name.includes(word)))) {
    const args = ['--expose-gc', import.meta.filename, '--file', file];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
