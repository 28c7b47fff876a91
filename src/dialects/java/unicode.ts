import type { CharSet } from '../../charset/char-set.js';
import * as tables from '../unicode/tables.js';
import { Flag, tablesOf } from './flags.js';

/** A set of the JDK that the flags name, as it is under those flags. */
export function unicodeSet(table: tables.Table, name: string, flags = 0): CharSet | undefined {
  return tables.unicodeSet(tablesOf(flags), table, name, (flags & Flag.CASE_INSENSITIVE) !== 0);
}
