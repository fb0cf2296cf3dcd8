import { Registry } from '../registry.ts';
import { formulaKind } from './formula.ts';
import type { Model, ModelKind, ModelSpec } from './model.ts';

export const modelKinds = new Registry<ModelKind>('kind of model', [formulaKind]);

export function buildModel(spec: ModelSpec): Model {
  return modelKinds.get(spec.kind).build(spec);
}
