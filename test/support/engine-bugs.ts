/** Patterns near the places where V8 departs from the specification, run on V8 just as they are written. */
import assert from 'node:assert/strict';
import { engineBugsIn, withoutEngineBugs } from '../../src/dialects/js/engine-bugs.js';
import { RegexEquivError } from '../../src/errors.js';
import { findMatches } from '../../src/proof/find-matches.js';
import { patterns, type Theme, THEMES, words } from './arbitraries.js';
import { allInputs, type JsPattern } from './v8.js';

export const BUG_THEMES = {
  sortedWords: {
    atoms: words`a b b|ab|cb ab|b|a ba|a|b|ca (b|ab|c) (?:ab|aab|ac) (?:a|ca|\d|ba) (?:b|Ab|c) [\q{ab|cab|bab}] (?:aa|a|aaa)`,
    flags: [
      ['', '', 'i'],
      ['', 'u', 'v'],
    ],
    pieces: ['a', 'b', 'c'],
    length: 3,
    around: ['(?<=(', '))'],
  },
  foldedWords: {
    atoms: words`k s k|K|\u212a s|ſ|S sk|sK|s\u212a ks|kk|\u212as (?:ß|ẞ|ßs) (?:k|s|ſ) (?:\u212a|ſ|-) (?:ks|Kk|k-)`,
    flags: [
      ['', 'i', 'i'],
      ['', '', 'u'],
    ],
    pieces: ['k', 'K', '\u212a', 's', 'ſ', 'ß', 'ẞ'],
    length: 2,
  },
  classSets: {
    ...THEMES.classSets,
    atoms: [
      ...THEMES.classSets.atoms,
      ...words`[^b] [^b]a [^] [^[]] \p{ASCII} \P{Ll} [^\p{Lu}] \p{Ll} [[a]b] [a--b] \W [^\W] [\q{ab}] [A-Z]`,
    ],
    pieces: ['a', 'b', 'A', 'ſ', '-'],
    length: 2,
  },
  folding: THEMES.folding,
  surrogates: {
    ...THEMES.surrogates,
    flags: [
      ['u', 'u', 'v'],
      ['', '', 'm'],
      ['', 's'],
    ],
    length: 2,
  },
  lines: { ...THEMES.lines, length: 2 },
} satisfies Record<string, Theme>;

function isNative({ source, flags }: JsPattern) {
  try {
    // V8 accepts one name in nested groups, which is no matter of matching.
    return new RegExp(source, flags) instanceof RegExp && !/(\(\?<\w>).*\1/.test(source);
  } catch {
    return false;
  }
}

export const nativePatterns = (theme: Theme) => patterns(theme, 2, isNative);

/** The spans of every match and group that V8's own `matchAll` finds. */
export function onEngine({ source, flags }: JsPattern, input: string) {
  const regex = new RegExp(source, `${flags.replace(/[dg]/g, '')}dg`);
  return JSON.stringify(Array.from(input.matchAll(regex), (match) => match.indices));
}

/** Fails if V8 departs from the specification on a pattern in which no bug is listed, or after every cure. */
export function checkListed(pattern: JsPattern, theme: Theme) {
  const cured = withoutEngineBugs(pattern);
  let departs = false;
  for (const input of allInputs(theme.pieces, theme.length)) {
    let specified: string;
    try {
      specified = JSON.stringify(findMatches({ ...pattern, dialect: 'js' }, input).matches);
    } catch (error) {
      if (error instanceof RegexEquivError && error.code === 'UNSUPPORTED') return 'refused';
      throw error;
    }
    departs ||= onEngine(pattern, input) !== specified;
    const message = `/${cured.source}/${cured.flags} on ${JSON.stringify(input)}: ${onEngine(cured, input)}, not ${specified}`;
    assert.ok(onEngine(cured, input) === specified || engineBugsIn(cured).length > 0, message);
  }
  return departs ? 'departs' : engineBugsIn(pattern).length > 0 ? 'listed' : 'clean';
}
