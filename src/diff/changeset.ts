/** Two versions of some files, whether git or the disk holds them. */
import { readFileSync } from 'node:fs';
import { Unreadable } from '../sources/source-file.js';

/** One version of one file. */
export interface Version {
  /** As reports show it: from the root of the repository, or as the user wrote it. */
  readonly name: string;
  /** Whether the user asked for this very file. */
  readonly named: boolean;
  /** Throws `Unreadable`. */
  bytes(): Buffer;
}

/** A file that may have changed. One that is new or gone has one side. */
export interface ChangedFile {
  readonly before?: Version;
  readonly after?: Version;
}

export interface Changeset {
  /** Where the names start from. */
  readonly root: string;
  /** Those that lint would read. */
  readonly files: readonly ChangedFile[];
  /** For each other file that may hold patterns, what it is, in the plural. */
  readonly passedOver: readonly string[];
}

export function bytesOnDisk(path: string | Buffer): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Unreadable(
      'READ',
      `The system refuses to read this (${(error as NodeJS.ErrnoException).code})`,
    );
  }
}
