import type { Command } from 'commander';
import { addFit } from './fit.ts';
import { addSeries } from './series.ts';

export function addFitCommands(program: Command): void {
  addFit(program);
  addSeries(program);
}
