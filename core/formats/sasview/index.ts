/** `software = 'SASView'`: `name=<model>,p=v,…`. Only the listed parameters are fitted, in the order listed. */
import { InputError } from '../../errors.ts';
import { builtInModels, type BuiltInSpec, defineBuiltIn } from '../../models/library/index.ts';
import { ORIENTATION_ANGLES } from '../../models/library/sasview/models.ts';
import { didYouMean } from '../../registry.ts';
import type { ModelSoftware, ParsedFunction } from '../definition/model-software.ts';
import { startOf } from '../mantid/member.ts';
import { checkBrackets, settingsOf } from '../mantid/syntax.ts';
import { quoted } from '../text.ts';

const PREFIX = 'sasview.';

function whyMissing(name: string): string {
  const known = builtInModels
    .all()
    .flatMap(({ id, family }) => (family === 'sasview' ? id.slice(PREFIX.length) : []));
  const hint = didYouMean(name, known) || ` It needs SasView itself; Fitbench has ${known.join(', ')}.`;
  return `Unknown SasView model ${quoted(name)}.${hint}`;
}

function parse(text: string): ParsedFunction {
  checkBrackets(text);
  const settings = settingsOf(text);
  const keys = settings.map(([key]) => key);
  const repeated = keys.find((key, at) => keys.indexOf(key) < at);
  if (repeated)
    throw new InputError(`The function gives ${quoted(repeated)} twice. It takes one SasView model.`);
  const name = new Map(settings).get('name');
  if (name === undefined)
    throw new InputError('The function names no model. Write name=sphere,radius=50, for example.');
  const entry = builtInModels.find(PREFIX + name);
  if (!entry) throw new InputError(whyMissing(name));

  const { spec, parameters, latex } = defineBuiltIn(entry.id);
  const angles = ORIENTATION_ANGLES[entry.id] ?? [];
  const known = [...parameters.map((parameter) => parameter.name), ...angles];
  const listed = settings.filter(([key]) => key !== 'name');
  const parameterNames = listed.map(([key]) => key);
  const unknown = parameterNames.find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const hint = /_pd(_|$)/.test(unknown)
      ? ' Polydispersity needs SasView itself.'
      : didYouMean(unknown, known) || ` It has: ${known.join(', ')}.`;
    throw new InputError(`${name} has no parameter ${quoted(unknown)}.${hint}`);
  }
  if (listed.length === 0) throw new InputError(`The function lists no parameter of ${name} to fit.`);
  const inert = parameterNames.filter((key) => angles.includes(key));
  const model: BuiltInSpec = { ...spec, parameterNames };
  return {
    model,
    parameterNames,
    start: listed.map(([key, value]) => startOf(key, value)),
    equation: name,
    latex: `y = ${latex}`,
    notes: inert.length
      ? [`Orientation (${inert.join(', ')}) has no effect on a one-dimensional intensity.`]
      : undefined,
  };
}

export const sasviewSoftware: ModelSoftware = { id: 'sasview', parse };
