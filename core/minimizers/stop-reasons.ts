/** Why a minimizer stopped, with the FitBenchmarking flag that it earns. Stored with results: never rename. */
export const STOP_REASONS = {
  'small-step': { flag: 0, text: 'The parameters stopped changing.' },
  'small-gradient': { flag: 0, text: 'The gradient vanished.' },
  'small-cost-change': { flag: 0, text: 'The cost stopped changing.' },
  'zero-cost': { flag: 0, text: 'The model passes through the data.' },
  'flat-minimum': { flag: 0, text: 'The cost is at its lowest over a whole range of some parameters.' },
  'small-spread': { flag: 0, text: 'The trial points drew together.' },
  'chain-converged': { flag: 0, text: 'The chains agree with one another.' },
  'iteration-limit': { flag: 1, text: 'The iteration limit was reached.' },
  'evaluation-limit': { flag: 1, text: 'The evaluation limit was reached.' },
  'no-progress': { flag: 2, text: 'No step lowered the cost, yet this is not a minimum.' },
  plateau: { flag: 2, text: 'The model stopped responding to a parameter, so this may not be a minimum.' },
  diverged: { flag: 2, text: 'The parameters grew without limit.' },
  'non-finite-derivative': { flag: 2, text: 'A derivative is not finite.' },
  'chain-not-converged': { flag: 2, text: 'The chains disagree: a longer run is needed.' },
  'stopped-by-caller': { flag: 2, text: 'The caller stopped the fit.' },
  'non-finite-start': { flag: 3, text: 'The cost is not finite at the start.' },
} as const satisfies Record<string, { flag: 0 | 1 | 2 | 3; text: string }>;

export type StopReason = keyof typeof STOP_REASONS;
