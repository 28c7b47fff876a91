/**
 * What a literal character matches. Under `UNICODE_CASE` that depends on where it stands: the JDK has
 * one rule for a character on its own, one for a run of them, one for Latin-1 in a class, and one for ranges.
 */
import type { Budget } from '../../budget.js';
import { ASTRAL, CharSet, SURROGATES } from '../../charset/char-set.js';
import { caseMap } from '../unicode/tables.js';
import { Flag, tablesOf } from './flags.js';
import type { Members } from './sets.js';

const WIDE_CHARACTERS = SURROGATES.union(ASTRAL);
/** The Latin-1 letters that have a case partner beyond Latin-1. */
const FAR_REACHING = 'IiKkSs\xb5\xc5\xe5\xff';

class UnicodeCase {
  /** Each character that has a case, its upper case, and its fold. */
  readonly cased: readonly Record<'character' | 'upper' | 'fold', number>[];
  private readonly byFold = new Map<number, CharSet>();

  constructor(
    private readonly uppers: ReadonlyMap<number, number>,
    private readonly lowers: ReadonlyMap<number, number>,
  ) {
    this.cased = Array.from(new Set([...uppers.keys(), ...lowers.keys()]), (character) => ({
      character,
      upper: this.upper(character),
      fold: this.fold(character),
    }));
    for (const { character, fold } of this.cased) {
      this.byFold.set(fold, this.foldingTo(fold).union(only(character)));
    }
  }

  upper(character: number): number {
    return this.uppers.get(character) ?? character;
  }

  lower(character: number): number {
    return this.lowers.get(character) ?? character;
  }

  fold(character: number): number {
    return this.lower(this.upper(character));
  }

  foldingTo(fold: number): CharSet {
    return this.byFold.get(fold) ?? only(fold);
  }
}

const loaded: Record<string, UnicodeCase | undefined> = {};

/** The tables, if the flags fold beyond ASCII. */
function unicodeCase(flags: number): UnicodeCase | undefined {
  const both = Flag.CASE_INSENSITIVE | Flag.UNICODE_CASE;
  if ((flags & both) !== both) return undefined;
  const engine = tablesOf(flags);
  return (loaded[engine] ??= new UnicodeCase(caseMap(engine, 'upper'), caseMap(engine, 'lower')));
}

function only(character: number): CharSet {
  return CharSet.range(character, character);
}

function asciiRange(first: number, last: number, flags: number): CharSet {
  const range = CharSet.range(first, last);
  if (!(flags & Flag.CASE_INSENSITIVE)) return range;
  const lowered = CharSet.range(Math.max(first, 0x41) + 0x20, Math.min(last, 0x5a) + 0x20);
  const raised = CharSet.range(Math.max(first, 0x61) - 0x20, Math.min(last, 0x7a) - 0x20);
  return range.union(lowered).union(raised);
}

export function isWideCharacter(character: number): boolean {
  return WIDE_CHARACTERS.has(character);
}

export function characterInRun(character: number, flags: number): CharSet {
  const cases = unicodeCase(flags);
  return cases ? cases.foldingTo(cases.fold(character)) : asciiRange(character, character, flags);
}

export function loneCharacter(character: number, flags: number): Members {
  const cases = unicodeCase(flags);
  if (cases && cases.upper(character) !== cases.fold(character)) {
    return { set: characterInRun(character, flags), wide: true };
  }
  return { set: asciiRange(character, character, flags), wide: isWideCharacter(character) };
}

/** What a character adds to the Latin-1 bitmap of its class, if that is where the JDK puts it. */
export function characterInBitmap(character: number, flags: number): CharSet | undefined {
  if (character > 0xff) return undefined;
  const cases = unicodeCase(flags);
  if (!cases) return asciiRange(character, character, flags);
  if (FAR_REACHING.includes(String.fromCharCode(character))) return undefined;
  return CharSet.of(character, cases.lower(character), cases.upper(character));
}

export function characterRange(first: number, last: number, flags: number, budget: Budget): Members {
  const cases = unicodeCase(flags);
  if (!cases) {
    const set = asciiRange(first, last, flags);
    return { set, wide: (flags & Flag.CASE_INSENSITIVE) !== 0 || set.intersects(WIDE_CHARACTERS) };
  }
  budget.spend(cases.cased.length);
  const inside = (character: number): boolean => character >= first && character <= last;
  const partners = cases.cased
    .filter(({ character, upper, fold }) => !inside(character) && (inside(upper) || inside(fold)))
    .map(({ character }) => character);
  return { set: CharSet.range(first, last).union(CharSet.of(...partners)), wide: true };
}
