import type { Program } from '../kernel/program.ts';
import type { DerivativeMethod, DerivativeOrder, Subject } from './method.ts';

function ownProgram({ evaluator }: Subject, order: DerivativeOrder): Program {
  const program = evaluator[order];
  if (!program) throw new Error(`The model has no exact ${order}.`);
  return program.bind(evaluator);
}

export const exact: DerivativeMethod = {
  id: 'exact',
  label: 'Exact',
  advice: 'Worked out from the model itself: the most accurate, and usually the fastest.',
  aliases: ['best_available', 'best_available default', 'default', 'default default'],
  precision: Number.EPSILON,
  substitute: ({ evaluator }, order) => (evaluator[order] ? undefined : 'central'),
  jacobian: (subject) => ownProgram(subject, 'jacobian'),
  hessian: (subject) => ownProgram(subject, 'hessian'),
};
