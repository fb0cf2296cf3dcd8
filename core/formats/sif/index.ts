/** The part of CUTEst's Standard Input Format that states curve fits, read as FitBenchmarking reads it. */
import type { ProblemFormat } from '../problem-format.ts';

export const sifFormat: ProblemFormat = {
  id: 'sif',
  label: 'SIF',
  matches: ({ path, text }) =>
    /\.\w*sif\w*$/i.test(path) || (/^NAME {2}/m.test(text) && /^ENDATA/m.test(text)),
  read: async (source) => (await import('./read.ts')).readSif(source),
};
