/** FitBenchmarking's status texts, by flag. Checkpoints hold them word for word. */
export const FLAG_STATUS: readonly string[] = [
  'Successfully converged',
  'Software reported maximum number of iterations exceeded',
  "Software run but didn't converge to solution",
  'Software raised an exception',
  "Solver doesn't support bounded problems",
  "Solution doesn't respect parameter bounds",
  'Solver has exceeded maximum allowed runtime',
  'Validation of the provided options failed',
  'Confidence in fit could not be calculated',
];

export const Flag = {
  converged: 0,
  iterationLimit: 1,
  notConverged: 2,
  exception: 3,
  boundsUnsupported: 4,
  outOfBounds: 5,
  timeLimit: 6,
  invalidOptions: 7,
  noConfidence: 8,
} as const;
