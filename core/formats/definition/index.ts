/** `# FitBenchmark Problem` files: keys that name a data file and a model in some software's language. */
import type { ProblemFormat } from '../problem-format.ts';

export const definitionFormat: ProblemFormat = {
  id: 'fitbenchmark',
  label: 'FitBenchmark Problem',
  // An options file has a software key too, but under a [SECTION].
  matches: ({ text }) =>
    /^\s*#+[ \t]*fitbench(mark(ing)?)? problem/i.test(text) ||
    (/^[ \t]{0,80}software[ \t]*=/im.test(text) && !/^\[\w+\]/m.test(text)),
  read: async (source) => (await import('./read.ts')).readDefinition(source),
};
