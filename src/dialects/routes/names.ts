/** The names of variables: as groups of a JavaScript regex, and as Java checks them. */
import { unicodeSet } from '../java/unicode.js';

let identifier: { start: RegExp; part: RegExp } | undefined;

/** Whether a character can stand in a JavaScript identifier, at its start or further on. */
export function isIdentifierCharacter(character: string, atStart: boolean): boolean {
  if (character < '\x80') return (atStart ? /[$A-Z_a-z]/ : /[$\w]/).test(character);
  // Built on first use, since property classes are slow to compile.
  identifier ??= {
    start: new RegExp('\\p{ID_Start}', 'u'),
    part: new RegExp('\\p{ID_Continue}|\\u200c|\\u200d', 'u'),
  };
  return (atStart ? identifier.start : identifier.part).test(character);
}

/**
 * A variable's name as that of a group. A hyphen before an ASCII letter becomes `$`. A `$`, and any other
 * character that cannot stand there, becomes its decimal code between two. So no two names share a spelling.
 */
export function groupName(name: string): string {
  const characters = [...name];
  const spelled = characters.map((character, i) => {
    if (character !== '$' && isIdentifierCharacter(character, i === 0)) return character;
    return character === '-' && /[A-Za-z]/.test(characters[i + 1] ?? '')
      ? '$'
      : `$${character.codePointAt(0)}$`;
  });
  return spelled.join('') || '$';
}

type JavaTest = 'JavaIdentifierStart' | 'JavaIdentifierPart' | 'LetterOrDigit' | 'Whitespace';

/** What `Character.is…` says of one UTF-16 unit. An ASCII letter needs no Unicode data. */
export function javaIs(test: JavaTest, unit: string): boolean {
  if (/[A-Za-z]/.test(unit)) return test !== 'Whitespace';
  return unicodeSet('general', `java${test}`)!.has(unit.charCodeAt(0));
}
