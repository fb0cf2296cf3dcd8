/** The one registry of built-in models. */
import { InputError } from '../../errors.ts';
import { Registry } from '../../registry.ts';
import type { ModelKind } from '../model.ts';
import { curveModels } from './curves.ts';
import { ddmModels } from './ddm.ts';
import { type BuiltInSpec, define, type ModelDefinition } from './define.ts';
import type { BuiltInModel, ModelFamily, ModelOptions } from './entry.ts';
import { ivsModels } from './ivs.ts';
import { mantidCurves } from './mantid/curves.ts';
import { mantidPeaks } from './mantid/peaks.ts';
import { peakModels } from './peaks.ts';
import { radiationModels } from './radiation.ts';
import { sasviewModels } from './sasview/models.ts';

export type { BuiltInSpec, ModelDefinition } from './define.ts';
export type { BuiltInModel, ModelOption, ModelOptions } from './entry.ts';

export const builtInModels = new Registry<BuiltInModel>('model', [
  ...peakModels,
  ...curveModels,
  ...ivsModels,
  ...radiationModels,
  ...ddmModels,
  ...mantidPeaks,
  ...mantidCurves,
  ...sasviewModels,
]);

/** The ids of one family, without its prefix. */
export function namesInFamily(family: ModelFamily): string[] {
  return builtInModels
    .all()
    .flatMap(({ id }) => (id.startsWith(`${family}.`) ? id.slice(family.length + 1) : []));
}

/** A name without what varies between programs: `PseudoVoigtModel` is `pseudo_voigt`. */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_ ]/g, '')
    .replace(/model$/, '');
}

/** By id, in any letter case. A family's prefix may be left out where only one model is then meant. */
export function findBuiltIn(name: string): BuiltInModel | undefined {
  const wanted = plain(name);
  const all = builtInModels.all();
  const exact = builtInModels.find(name) ?? all.find(({ id }) => plain(id) === wanted);
  if (exact) return exact;
  const matches = all.filter(({ id }) => plain(id).endsWith(`.${wanted}`));
  if (matches.length < 2) return matches[0];
  throw new InputError(
    `"${name}" could be ${matches.map(({ id }) => id).join(' or ')}. Write the whole name.`,
  );
}

export function defineBuiltIn(name: string, options: ModelOptions = {}): ModelDefinition {
  return define(findBuiltIn(name) ?? builtInModels.get(name), options);
}

/** Reads `gaussian` or `polynomial(degree=3)`. Any other text, such as a formula, gives undefined. */
export function parseBuiltIn(text: string): ModelDefinition | undefined {
  const [, name, settings = ''] = /^([\w.]+)\s*(?:\(\s*(\w+\s*=(?!=)[^()]*|)\))?$/.exec(text.trim()) ?? [];
  const entry = name === undefined ? undefined : findBuiltIn(name);
  if (!entry) return undefined;
  const pairs = settings.split(/,(?=\s*\w+\s*=)/).filter(Boolean);
  return define(
    entry,
    Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2).map((part) => part.trim()))),
  );
}

export const builtInKind: ModelKind<BuiltInSpec> = {
  id: 'built-in',
  build: ({ id, options, parameterNames }) => define(builtInModels.get(id), options, parameterNames).build(),
};
