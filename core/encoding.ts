/**
 * Plain data as CBOR (RFC 8949), which unlike JSON keeps NaN, Infinity and typed arrays (RFC 8746).
 * It is the form of the history database's blobs and of every message between window and workbench.
 */
import { Encoder } from 'cbor-x/index-no-eval';

const codec = new Encoder({ useRecords: false, variableMapSize: true, copyBuffers: true });

export function encode(value: unknown): Uint8Array<ArrayBuffer> {
  // The encoder hands out views of one buffer that it reuses.
  return new Uint8Array(codec.encode(value));
}

export function decode<T>(bytes: Uint8Array): T {
  return codec.decode(bytes) as T;
}
