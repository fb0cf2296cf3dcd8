/** All that a release promises to keep, one line each: the library, the command line, routes and stored ids. */
import { join } from 'node:path';
import ts from 'typescript';
import { costFunctions } from '../../core/cost/index.ts';
import { derivativeMethods } from '../../core/derivatives/index.ts';
import { mathFunctions } from '../../core/expression/functions/index.ts';
import { problemFormats } from '../../core/formats/index.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { STOP_REASONS } from '../../core/minimizers/stop-reasons.ts';
import { modelKinds } from '../../core/models/kinds.ts';
import { builtInModels } from '../../core/models/library/index.ts';
import { createProgram } from '../../main/cli/program.ts';
import { packages } from '../../main/external/packages/index.ts';
import { routes } from '../../main/workbench/routes/index.ts';
import { projectRoot } from './cli.ts';

export const SURFACE_FILE = join(projectRoot, 'tests/fixtures/public-surface.txt');

/** The exports of the built library, their members, and the fields of the options that they take. */
function librarySurface() {
  const entry = join(projectRoot, 'out/library/types/index.d.ts');
  const options = {
    allowImportingTsExtensions: true,
    noEmit: true,
    strict: true,
    types: [],
    lib: ['lib.es2024.d.ts'],
  };
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations, name }: ts.Symbol) =>
    !name.startsWith('#') &&
    declarations?.some((node) => node.getSourceFile().fileName.includes('out/library'));
  const fieldsOf = (type: ts.Type) =>
    checker.getPropertiesOfType(checker.getNonNullableType(type)).filter(isOurs);
  const optionsOf = (name: string, symbol: ts.Symbol) => {
    const last = checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.parameters.at(-1);
    return last?.name === 'options'
      ? fieldsOf(checker.getTypeOfSymbol(last)).map((field) => `${name}({ ${field.name} })`)
      : [];
  };
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
    .flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const members = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)].flatMap(
        fieldsOf,
      );
      return [
        alias.name,
        ...optionsOf(alias.name, symbol),
        ...members.flatMap((member) => [
          `${alias.name}.${member.name}`,
          ...optionsOf(`${alias.name}.${member.name}`, member),
        ]),
      ];
    });
}

function commandSurface() {
  return createProgram().commands.flatMap((command) => {
    const flags = command.options.flatMap(({ short, long }) => [short, long]).filter(Boolean);
    const choices = [...command.options, ...command.registeredArguments].flatMap((item) =>
      (item.argChoices ?? []).map((choice) => `${item.name()}=${choice}`),
    );
    return ['', ...flags, ...choices].map((word) => `${command.name()} ${word}`.trim());
  });
}

export function currentSurface() {
  const idsOf = (registry: { all(): { id: string }[] }) => registry.all().map(({ id }) => id);
  const groups = {
    library: librarySurface(),
    command: commandSurface(),
    route: Object.keys(routes),
    minimizer: idsOf(minimizers),
    software: idsOf(packages),
    cost: idsOf(costFunctions),
    derivative: idsOf(derivativeMethods),
    format: idsOf(problemFormats),
    model: idsOf(builtInModels),
    'model-kind': idsOf(modelKinds),
    function: idsOf(mathFunctions),
    stop: Object.keys(STOP_REASONS),
  };
  return [
    ...new Set(Object.entries(groups).flatMap(([kind, names]) => names.map((name) => `${kind} ${name}`))),
  ].sort();
}
