import { Registry } from '../registry.ts';
import { compositeKind } from './compose.ts';
import { formulaKind } from './formula.ts';
import { jointKind } from './joint.ts';
import { builtInKind } from './library/index.ts';
import type { Model, ModelKind, ModelSpec } from './model.ts';
import { odeKind } from './ode/model.ts';

export const modelKinds = new Registry<ModelKind>('kind of model', [
  formulaKind,
  builtInKind,
  odeKind,
  compositeKind(buildModel),
  jointKind(buildModel),
]);

export function buildModel(spec: ModelSpec): Model {
  return modelKinds.get(spec.kind).build(spec);
}
