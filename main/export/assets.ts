import { existsSync } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { builtPath } from '../paths.ts';

export const REGULAR_FONT = 'Inter_400Regular.ttf';
export const BOLD_FONT = 'Inter_600SemiBold.ttf';

/** A file that vite.report.config.ts builds or copies. */
export function reportAsset(name: string): string {
  const file = builtPath('report', name);
  if (!existsSync(file))
    throw new InputError('This part of Fitbench is missing. Run "npm run build".', { file });
  return file;
}
