/**
 * Express 4 routes. path-to-regexp 0.1 rewrites a few tokens of a template and compiles the result as a regex, so
 * `/ab+c` and `/(a|b)` work as in JavaScript. We make the same regex, and let the JavaScript dialect read it.
 */
import { NonRegularError, PatternSyntaxError, RegexEquivError, UnsupportedError } from '../../errors.js';
import { js } from '../js/index.js';
import type { Routing } from './express.js';
import { refuseQuery } from './paths.js';
import type { Framework, Route, Setting } from './route.js';

/** A piece of the regex, and where in the template it comes from. */
interface Piece {
  readonly text: string;
  readonly offset: number;
  /** Of the variable that it starts. */
  readonly name?: string;
}

const VARIABLE = /(?<slash>\/?)(?<dot>\.?):(?<name>\w+)(?<regex>\(.*?\))?(?<star>\*?)(?<optional>\??)/y;
/** What Express takes for the start of a group, even in a class. */
const OPENING = /\\.|\((?:\?<(?:.*?)>)?(?!\?)/g;

export const express4: Framework = {
  translate: (template, setting) =>
    translateExpress4(template, setting, { caseSensitive: false, strict: false }),

  read(template, path) {
    refuseQuery(path, template.replace(/(?<!\\)\?/g, ''));
    return { text: path };
  },
};

export function translateExpress4(
  template: string,
  { terms, captures, reading }: Setting,
  routing: Routing,
): Route {
  terms.budget.read(template);
  const pieces = piecesOf(template);
  const body = pieces.map(({ text }) => text).join('');
  const ending = routing.strict ? '' : body.endsWith('/') ? '?' : '/?';
  const flags = routing.caseSensitive ? '' : 'i';
  const translate = (source: string, shift: number): ReturnType<typeof js.translate> => {
    try {
      return js.translate({ source, flags }, { terms, mode: 'exec', captures });
    } catch (error) {
      throw error instanceof RegexEquivError && error.offset !== undefined
        ? inTemplate(error, template, pieces, shift)
        : error;
    }
  };
  // First as Express compiles it, for its errors.
  translate(`^${body}${ending}$`, 1);
  // In `/a|/b`, each anchor holds for one side only.
  const isLoose = js.alternations!({ source: `^${body}${ending}$`, flags }).some(([[start]]) => start === 0);
  const isEscaped = /(?<!\\)(?:\\\\)*\\$/.test(body + ending);
  const { term, groups } = translate(
    isLoose || isEscaped ? `[^]*?(?:^${body}${ending}$)[^]*` : body + ending,
    0,
  );

  const names = namesOf(pieces, body).slice(0, groups.length);
  if (captures && !reading && new Set(names).size < names.length) {
    throw new UnsupportedError('The values of a name that is used twice are not modelled', {
      pattern: template,
      offset: 0,
    });
  }
  return { term, unit: 'code-unit', names };
}

function piecesOf(template: string): Piece[] {
  const pieces: Piece[] = [];
  // In `:a-:b`, `b` may not hold the `-` before it. The library gathers that text from `gathered` on, and moves
  // this mark by the length of an escape or a dot rather than past it.
  let separator = '';
  let gathered = 0;
  for (let offset = 0; offset < template.length;) {
    VARIABLE.lastIndex = offset;
    const variable = VARIABLE.exec(template);
    const token = variable?.[0] ?? /^(?:\\.|\/\(|[^])/.exec(template.slice(offset, offset + 2))![0];
    const before = separator + template.slice(gathered, offset);
    const end = offset + token.length;
    if (variable) {
      const { slash, dot, name } = variable.groups!;
      pieces.push({ text: variableRegex(variable.groups!, slash || dot ? '' : before), offset, name });
      [separator, gathered] = ['', end];
    } else if (token === '*' || token === '/(') {
      pieces.push({ text: token === '*' ? '(.*)' : '/(?:', offset });
      [separator, gathered] = [token === '*' ? '' : `${before}/`, end];
    } else {
      const text = token === '.' ? '\\.' : token;
      pieces.push({ text, offset });
      if (text.length === 2) [separator, gathered] = [separator + text, gathered + token.length];
    }
    offset = end;
  }
  return pieces;
}

function variableRegex(
  { slash, dot, regex, star, optional }: Record<string, string>,
  separator: string,
): string {
  const format = dot && '\\.';
  // Only a star that no escape or other star precedes is a wildcard.
  const own = regex?.replace(/\\.|\*/, (first) => (first === '*' ? '(.*)' : first));
  const value = own ?? (separator ? `((?:(?!/|${separator}).)+?)` : `([^/${format}]+?)`);
  return `(?:${format}${slash}${value}${star && `((?:[/${format}].+?)?)`})${optional}`;
}

/** Each variable names the next group. Express numbers the others from 0. */
function namesOf(pieces: readonly Piece[], body: string): string[] {
  let at = 0;
  const waiting = pieces
    .map(({ text, name }) => ({ name, start: (at += text.length) - text.length }))
    .filter(({ name }) => name);
  let number = 0;
  return [...body.matchAll(OPENING)]
    .filter(([token]) => token[0] === '(')
    .map(({ index }) => (waiting[0]?.start <= index ? waiting.shift()!.name! : String(number++)));
}

function inTemplate(
  error: RegexEquivError,
  template: string,
  pieces: readonly Piece[],
  shift: number,
): RegexEquivError {
  let left = error.offset! - shift;
  const place = {
    pattern: template,
    offset: pieces.find(({ text }) => (left -= text.length) < 0)?.offset ?? template.length,
  };
  if (error instanceof PatternSyntaxError)
    return new PatternSyntaxError(
      `Express 4 makes a regex of this, which is invalid: ${error.reason}`,
      place,
    );
  if (error instanceof NonRegularError) return new NonRegularError(place);
  return error instanceof UnsupportedError ? new UnsupportedError(error.reason, place) : error;
}
