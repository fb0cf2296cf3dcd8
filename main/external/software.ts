import { ourSoftware, type SoftwareInfo } from '../../core/benchmark/software.ts';
import { VERSION } from '../environment.ts';

/** The packages that can be asked for, and whether this machine has them. */
export async function listSoftware(): Promise<SoftwareInfo[]> {
  return [ourSoftware(VERSION)];
}
