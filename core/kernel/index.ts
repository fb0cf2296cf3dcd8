import type { Graph, NodeId } from '../expression/graph.ts';
import { columnFunction } from './column-functions.ts';
import { plainProgram } from './plain.ts';
import type { Columns, Program, ProgramOptions } from './program.ts';
import { simdProgram } from './simd.ts';

let simdWorks: boolean | undefined;

/** False under a Content Security Policy that bars WebAssembly, as the window's does, or without relaxed SIMD. */
export function canCompile(): boolean {
  if (simdWorks === undefined) {
    try {
      columnFunction('exp');
      simdWorks = true;
    } catch {
      simdWorks = false;
    }
  }
  return simdWorks;
}

/** A program for some roots of a graph at the points x. Compiled code is kept, so binding other points is cheap. */
export function compileProgram(
  graph: Graph,
  roots: readonly NodeId[],
  x: Columns,
  options?: ProgramOptions,
): Program {
  return canCompile() ? simdProgram(graph, roots, x, options) : plainProgram(graph, roots, x);
}
