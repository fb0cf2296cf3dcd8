export { type Checkpoint, looksLikeCheckpoint, readCheckpoint } from './read.ts';
export { type WritableDataset, writeCheckpoint } from './write.ts';
