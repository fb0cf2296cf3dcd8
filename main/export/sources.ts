/** The results that a report can be made of. */
import { basename } from 'node:path';
import { originsOf } from '../../core/analysis/provenance.ts';
import type { FitResult } from '../../core/benchmark/results.ts';
import { LIMITS } from '../../core/formats/limits.ts';
import { readSourceFile } from '../problems/files.ts';
import type { StoredSummary } from '../store/run-info.ts';
import type { Runs } from '../store/runs.ts';
import { withCertifiedValues } from './certified.ts';
import type { Report } from './report.ts';

export async function reportOfRun(runs: Runs, runId: number): Promise<Report> {
  const { name, status, cases, casesDone } = runs.get(runId);
  return {
    title: name,
    datasets: await withCertifiedValues(runs.summaries(runId)),
    warnings:
      status === 'finished' ? [] : [`The run is unfinished: it has ${casesDone} of its ${cases} fits.`],
    detailOf: (_label, fit) => runs.detail((fit as StoredSummary).id),
  };
}

export async function reportOfCheckpoint(path: string): Promise<Report> {
  const { readCheckpoint } = await import('../../core/checkpoint/index.ts');
  const { datasets, warnings } = readCheckpoint(readSourceFile(path, LIMITS.arrayFileBytes));
  const origins = originsOf({ datasets });
  const title = (origins.length === 1 && origins[0].name) || basename(path);
  return {
    title,
    datasets: await withCertifiedValues(datasets),
    warnings,
    detailOf: (_label, fit) => (fit as FitResult).detail,
  };
}
