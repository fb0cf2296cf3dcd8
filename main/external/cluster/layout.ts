/** Where the shards of one run keep their files, within its results folder. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Shard } from '../../../core/benchmark/shard.ts';
import { codeOf } from '../../failure.ts';

export function shardName({ index, count }: Shard): string {
  return `shard-${index}-of-${count}`;
}

export function allShards(count: number): Shard[] {
  return Array.from({ length: count }, (_, k) => ({ index: k + 1, count }));
}

/** The folder that a shard writes to when it is given none of its own. */
export function shardFolder(results: string, shard: Shard): string {
  return join(results, shardName(shard));
}

/** The first shard to use a folder gets it. Others given the same one move into subfolders, so none overwrites. */
export function claimFolder(folder: string, shard: Shard): string {
  mkdirSync(folder, { recursive: true });
  const claim = join(folder, '.shard');
  try {
    writeFileSync(claim, shardName(shard), { flag: 'wx' });
    return folder;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    return readFileSync(claim, 'utf8') === shardName(shard) ? folder : shardFolder(folder, shard);
  }
}
