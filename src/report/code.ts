/** A pattern as code in its dialect's language, ready to paste. Nothing in the code is invisible. */
import { isInvisible } from '../printable.js';
import { Flag as JavaFlag, flagBits as javaBits } from '../dialects/java/flags.js';
import { hexEscape } from '../dialects/js/notation.js';
import { flagBits as pythonBits, LETTERS as PYTHON_LETTERS } from '../dialects/python/flags.js';
import type { TargetDialect } from '../dialects/printing/targets.js';
import { regExpText } from './pattern.js';

const SHORT_ESCAPES: Readonly<Record<string, string | undefined>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const DELIMITERS = '/~#%@!;`=,';

const hex = (character: number, digits: number): string =>
  character.toString(16).toUpperCase().padStart(digits, '0');
const unicodeEscape = (character: number): string =>
  character > 0xffff ? `\\U${hex(character, 8)}` : `\\u${hex(character, 4)}`;

/** `blanks` are allowed, though they do not show. */
export function isVisible(text: string, blanks = ''): boolean {
  return [...text].every((character) => blanks.includes(character) || !isInvisible(character));
}

/** An ordinary string. `special` also needs a backslash, and `escape` writes what is invisible. */
function quote(text: string, escape: (character: number) => string, special = ''): string {
  const inside = Array.from(text, (character) => {
    if (`"\\${special}`.includes(character)) return `\\${character}`;
    return (
      SHORT_ESCAPES[character] ?? (isInvisible(character) ? escape(character.codePointAt(0)!) : character)
    );
  });
  return `"${inside.join('')}"`;
}

function java(source: string, flags: string): string {
  const names = Object.entries(JavaFlag).flatMap(([name, bit]) =>
    javaBits(flags) & bit ? `Pattern.${name}` : [],
  );
  return call(
    'Pattern.compile',
    quote(source, (character) => hexEscape(character, 'code-unit')),
    names,
  );
}

function python(source: string, flags: string): string {
  const names = Object.entries(PYTHON_LETTERS).flatMap(([letter, bit]) =>
    pythonBits(flags) & bit! ? `re.${letter.toUpperCase()}` : [],
  );
  const mark = source.includes('\n') ? ["'''", '"""'] : ["'", '"', "'''"];
  const fitting = mark.find((each) => !source.includes(each) && !source.endsWith(each[0]));
  const isRaw = fitting && isVisible(source, '\n') && !source.replaceAll('\\\\', '').endsWith('\\');
  return call('re.compile', isRaw ? `r${fitting}${source}${fitting}` : quote(source, unicodeEscape), names);
}

/** Escaping a delimiter would change a quotation or a comment, so it is one that the source lacks. */
function php(source: string, flags: string): string {
  const controls = Array.from({ length: 8 }, (_, i) => String.fromCharCode(i + 1));
  const delimiter = [...DELIMITERS, ...controls].find((each) => !source.includes(each));
  const text = delimiter
    ? delimiter + source + delimiter + flags
    : `/${source.replace(/\\[^]|\//g, (token) => (token === '/' ? '\\/' : token))}/${flags}`;
  if (!isVisible(text, '\n')) return quote(text, (character) => `\\u{${hex(character, 2)}}`, '$');
  return `'${text.replace(/\\(?=[\\'])|'/g, '\\$&')}'`;
}

function go(source: string): string {
  return call(
    'regexp.MustCompile',
    isVisible(source) && !source.includes('`') ? `\`${source}\`` : quote(source, unicodeEscape),
    [],
  );
}

function js(source: string, flags: string): string {
  return regExpText(new RegExp(source, flags));
}

function call(name: string, string: string, flags: readonly string[]): string {
  return `${name}(${string}${flags.length > 0 ? `, ${flags.join(' | ')}` : ''})`;
}

const WRITERS = { js, java, java25: java, python, pcre: php, go };

export function codeOf({ source, flags }: { source: string; flags: string }, dialect: TargetDialect): string {
  return WRITERS[dialect](source, flags);
}
