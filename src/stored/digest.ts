import type { PackedDfa } from '../automata/minimal/packed.js';

/** The first 128 bits, in hex, of the SHA-256 of a heading, a line feed and `[sets, edges, accepting]` as JSON. */
export function digest(heading: string, { sets, edges, accepting }: PackedDfa): string {
  const { sha256 } = require('@noble/hashes/sha2') as typeof import('@noble/hashes/sha2');
  const hash = sha256(`${heading}\n${JSON.stringify([sets, edges, accepting])}`);
  return Array.from(hash.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
