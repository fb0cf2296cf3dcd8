/** The flags of every command that reads a table. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DELIMITERS, type Delimiter, type TableOptions } from '../../core/formats/table/options.ts';

export interface TableFlags {
  delimiter?: Delimiter;
  decimal?: 'point' | 'comma';
  sheet?: string;
  skipLines?: number;
}

function lineCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('A whole number is expected.');
  return Number(text);
}

export function addTableOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--delimiter <name>', 'what separates columns (default: detected)').choices(DELIMITERS),
    )
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark (default: detected)').choices(['point', 'comma']),
    )
    .option('--sheet <name>', 'the sheet of a workbook, by name or number (default: the first with data)')
    .option('--skip-lines <count>', 'lines to ignore at the top of the file', lineCount);
}

export function tableOptionsOf({ delimiter, decimal, sheet, skipLines }: TableFlags): TableOptions {
  return { delimiter, decimal: decimal && (decimal === 'comma' ? ',' : '.'), sheet, skipLines };
}
