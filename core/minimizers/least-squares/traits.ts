/** What the registry says of a least-squares method, unless its entry says otherwise. */
export const LEAST_SQUARES_TRAITS = {
  usesJacobian: true,
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: true,
} as const;
