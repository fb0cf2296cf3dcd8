/** A fit as a benchmark problem. Fixed values and ties become part of its model, and the rest are its parameters. */
import { InputError } from '../../errors.ts';
import { stemOf } from '../../formats/file-name.ts';
import type { CompositeSpec } from '../../models/compose.ts';
import { substitute } from '../../models/library/formula-text.ts';
import { tiesWrittenOut } from '../../problem/parameters-ties.ts';
import { isFree } from '../../problem/parameters.ts';
import type { Problem } from '../../problem/problem.ts';
import { prepare } from '../fit.ts';
import { equationOfModel, modelFor, optionsOf } from './models.ts';
import type { CurveDataset, Setup } from './study.ts';

export function asProblem(data: CurveDataset, setup: Setup): { problem: Problem; cost: string } {
  const model = modelFor(setup.model, data.xNames);
  const { problem } = prepare(model, data, optionsOf(setup));
  const { points, cost } = problem.setting;
  const { parameters } = problem.constraints;
  const parameterNames = [...problem.model.parameterNames];
  if (!model.core.spec)
    throw new InputError('A model that a function computes cannot be stored in a benchmark.');
  if (parameterNames.length === 0)
    throw new InputError('No parameter is free, so there is nothing to benchmark.');
  const ties = tiesWrittenOut(parameters);
  const held = parameters.filter((parameter) => !isFree(parameter) && parameter.expr === undefined);
  const values = new Map(held.map(({ name, value }) => [name, String(value)]));
  const own = model.core.model.parameterNames;
  const member = {
    name: 'model',
    model: model.core.spec,
    arguments: own.map((name) => substitute(ties.get(name) ?? name, values)),
  };
  const spec: CompositeSpec = { kind: 'composite', parameterNames, members: [member], formula: 'model' };
  const constraints = parameters
    .slice(0, own.length)
    .flatMap((parameter) =>
      isFree(parameter) ? [] : [`${parameter.name} = ${parameter.expr ?? parameter.value}`],
    );
  const { equation, latex } = equationOfModel(model);
  return {
    cost: cost.id,
    problem: {
      name: stemOf(data.name) || 'Fit',
      format: 'fitbench',
      description: `${model.name}, fitted to ${data.name}${constraints.length ? ` with ${constraints.join(', ')}` : ''}.`,
      equation: [equation, ...constraints].join('; '),
      latex,
      model: spec,
      parameterNames,
      starts: [[...problem.start()]],
      bounds: problem.bounds,
      x: points.x,
      y: points.y,
      e: cost.usesErrors ? points.sigma : undefined,
      fitRanges: setup.range && [setup.range],
    },
  };
}
