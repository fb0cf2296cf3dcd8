export { type Checkpoint, looksLikeCheckpoint, readCheckpoint, shortName } from './read.ts';
export { type WritableDataset, writeCheckpoint } from './write.ts';
