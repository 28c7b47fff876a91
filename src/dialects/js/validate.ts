/** Runs regexpp over a source. It builds no tree: its events go straight to a listener. */
import { RegExpSyntaxError, RegExpValidator } from '@eslint-community/regexpp';
import { PatternSyntaxError } from '../../errors.js';
import type { Scope } from './flags.js';

/** regexpp reads a source that has named groups twice; `onPatternEnter` announces each reading. */
export type Listener = RegExpValidator.Options;

export function validate(source: string, scope: Scope, listener: Listener): void {
  const problem = problemIn(source, scope, listener);
  if (problem === undefined) return;
  const offset = Math.min(placeOf(problem, source, scope), source.length - 1);
  throw new PatternSyntaxError(problem[0].toUpperCase() + problem.slice(1), { pattern: source, offset });
}

function problemIn(source: string, { unit, unicodeSets }: Scope, listener: Listener): string | undefined {
  const unicode = unit === 'code-point' && !unicodeSets;
  if (unit === 'code-point' && source.includes('{WSpace}')) source = withKnownAliases(source);
  try {
    new RegExpValidator(listener).validatePattern(source, 0, source.length, { unicode, unicodeSets });
    return undefined;
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const preamble = `Invalid regular expression: /${source}/${unicodeSets ? 'v' : unicode ? 'u' : ''}: `;
    return error.message.slice(preamble.length);
  }
}

/** regexpp lacks the alias `WSpace`. It gets another name as long; listeners read names from the real source. */
export function withKnownAliases(source: string): string {
  return source.replace(/\\(?:[pP]\{WSpace\}|[^])/g, (escape) => escape.replace('WSpace', 'Gr_Ext'));
}

/** regexpp says only where it stopped, which is past the culprit. A second reading finds where that starts. */
function placeOf(problem: string, source: string, scope: Scope): number {
  let read = 0;
  let members: number[] = [];
  const open: number[] = [];
  const names = new Set<unknown>();
  const references: [name: unknown, start: number][] = [];
  const token = (_start: number, end: number): void => void (read = end);
  const member = (start: number, end: number): void => {
    members = [...members.slice(-2), start];
    read = end;
  };
  const enter = (start: number): void => void open.push(start);
  const leave = (start: number, end: number): void => {
    open.pop();
    member(start, end);
  };
  problemIn(source, scope, {
    ecmaVersion: 2025,
    onAlternativeEnter: (start) => (read = start),
    onStringAlternativeEnter: (start) => (read = start),
    onGroupEnter: enter,
    onLookaroundAssertionEnter: enter,
    onClassStringDisjunctionEnter: enter,
    onCapturingGroupEnter: (start, name) => {
      names.add(name);
      enter(start);
    },
    onCharacterClassEnter: (start, negated) => {
      read = start + (negated ? 2 : 1);
      enter(start);
    },
    onGroupLeave: leave,
    onLookaroundAssertionLeave: leave,
    onClassStringDisjunctionLeave: leave,
    onCapturingGroupLeave: leave,
    onCharacterClassLeave: leave,
    onCharacter: member,
    onEscapeCharacterSet: member,
    onUnicodePropertyCharacterSet: member,
    onAnyCharacterSet: token,
    onQuantifier: token,
    onEdgeAssertion: token,
    onWordBoundaryAssertion: token,
    onBackreference: (start, end, name) => {
      references.push([name, start]);
      read = end;
    },
  });
  if (/^(?:Unterminated|Negated)/.test(problem)) return open.at(-1) ?? read;
  if (/^(?:Range out of order|Invalid character class)/.test(problem))
    return members.at(scope.unicodeSets ? -2 : -3) ?? read;
  if (!problem.startsWith('Invalid named capture referenced')) return read;
  return references.find(([name]) => typeof name === 'string' && !names.has(name))?.[1] ?? read;
}
