/** Signs that a pattern is not what its author meant. They change no reading: each only names a likelier one. */
import type { Limits } from '../budget.js';
import { foreignSyntaxIn } from '../dialects/foreign-syntax.js';
import type { PatternSpec } from '../dialects/index.js';
import { engineBugsIn } from '../dialects/js/engine-bugs.js';
import { PatternSyntaxError, RegexEquivError } from '../errors.js';
import { hasTrait, Trait } from '../ir/term.js';
import { printable } from '../printable.js';
import { ask, loadEncoded } from '../proof/load.js';
import { Pair } from '../proof/pair.js';
import { undoubled } from './backslashes.js';
import type { Remedy } from './remedy.js';
import { type Wrapper, wrapperOf } from './wrappers.js';

export interface Diagnostic {
  code: 'NEVER_MATCHES' | 'WRAPPED' | 'DOUBLED_BACKSLASHES' | 'FOREIGN_SYNTAX' | 'ENGINE_BUG';
  message: string;
  /** Into the source, where the sign is at one place. */
  offset?: number;
}

export interface Sign extends Diagnostic {
  readonly remedy?: Remedy;
  /** The pattern matches nothing because of its wrapper, so any verdict on it would mislead. */
  readonly fatal?: boolean;
  /** It is in the code around the pattern, so the pattern alone does not show it. */
  readonly isOfCode?: boolean;
}

/** A check that nobody asked for should not keep them waiting. */
const MAX_STATES = 20_000;
const MAX_SHOWN = 80;

/** What is known of a pattern's matches. One that is `too-large` to read may not even be valid. */
type Outlook = 'invalid' | 'too-large' | 'never' | 'some' | 'unknown';

export function signsIn(spec: PatternSpec, { maxStates = MAX_STATES, timeoutMs }: Limits = {}): Sign[] {
  const limits = { maxStates: Math.min(maxStates, MAX_STATES), timeoutMs };
  const outlookOf = (pattern: PatternSpec): Outlook => outlook(pattern, limits);
  const own = outlookOf(spec);
  const signs: Sign[] = [];

  const wrapper = wrapperOf(spec);
  if (wrapper) {
    const inner = wrapper.remedy.source === undefined ? 'unknown' : outlookOf(remedied(spec, wrapper.remedy));
    const fatal = own === 'never' && inner !== 'never';
    if (fatal || (wrapper.suspect && (inner !== 'invalid' || own === 'invalid')))
      signs.push(wrapped(spec, wrapper, fatal));
  }
  const source = signs.length === 0 ? undoubled(spec) : undefined;
  if (source !== undefined && outlookOf({ ...spec, source }) !== 'invalid') {
    const message = `Its backslashes look doubled, as in a string literal: each \\\\ matches a backslash here. ${meant({ ...spec, source })}`;
    signs.push({
      code: 'DOUBLED_BACKSLASHES',
      message,
      offset: spec.source.indexOf('\\\\'),
      remedy: { source, literal: true },
    });
  }

  for (const { message, offset, dialects, flag } of foreignSyntaxIn(spec)) {
    const remedies = [
      ...(flag ? [{ flags: spec.flags + flag }] : []),
      ...dialects.map((dialect) => ({ dialect })),
    ];
    const remedy = remedies.find((each) => outlookOf(remedied(spec, each)) !== 'invalid');
    signs.push({ code: 'FOREIGN_SYNTAX', message: printable(message), offset, remedy });
  }

  if (own === 'never') {
    const flags = `${spec.flags}m`;
    const needsLines =
      spec.dialect === 'js' && signs.length === 0 && outlookOf({ ...spec, flags }) === 'some';
    const cause = needsLines
      ? ', though it would with the flag m.'
      : '. Look for text before a ^ or after a $, or assertions that exclude each other.';
    const message = `It matches no input${signs.length > 0 ? ' as it stands.' : cause}`;
    signs.push({ code: 'NEVER_MATCHES', message, remedy: needsLines ? { flags } : undefined });
  }
  if (spec.dialect === 'js' && own !== 'invalid' && own !== 'too-large') signs.push(...engineBugSigns(spec));
  return signs;
}

/** The pattern as a remedy would have it. A flag that says how to search in JavaScript goes no further. */
export function remedied(
  spec: PatternSpec,
  { source = spec.source, flags, dialect = spec.dialect }: Remedy,
): PatternSpec {
  const given = flags || spec.flags;
  return {
    source,
    flags: dialect === 'js' || typeof given === 'number' ? given : given.replace(/[dgy]/g, ''),
    dialect,
  };
}

function wrapped(spec: PatternSpec, { what, remedy }: Wrapper, fatal: boolean): Sign {
  const effect = `It is read with ${what} as part of the pattern${fatal ? ', and so matches nothing' : ''}.`;
  const advice =
    remedy.source === undefined
      ? 'It looks like code: give the pattern alone.'
      : meant(remedied(spec, remedy));
  return { code: 'WRAPPED', message: `${effect} ${advice}`, offset: 0, remedy, fatal };
}

function meant({ source, flags }: PatternSpec): string {
  const shown = source.length > MAX_SHOWN ? `${source.slice(0, MAX_SHOWN)}…` : source;
  return `You may mean ${printable(shown)}${flags ? ` with the flags ${printable(String(flags))}` : ''}`;
}

function engineBugSigns(spec: PatternSpec): Sign[] {
  const bugs = engineBugsIn(spec);
  return bugs
    .filter(({ reason }, i) => bugs.findIndex((other) => other.reason === reason) === i)
    .map(({ reason, start }) => ({
      code: 'ENGINE_BUG',
      message: `${reason} Answers follow the specification, so try this place on your engine.`,
      offset: start,
    }));
}

export function isValid(spec: PatternSpec): boolean {
  return outlook(spec, { maxStates: MAX_STATES }) !== 'invalid';
}

function outlook(spec: PatternSpec, limits: Limits): Outlook {
  const settings = { ...limits, mode: 'test', captures: false } as const;
  let isRead = false;
  try {
    return ask(settings, (terms) => {
      // A search that begins further on can find what one from 0 does not.
      const a = { ...loadEncoded(terms, spec, settings), sticky: false, stop: undefined };
      isRead = true;
      if (a.term !== terms.nothing && !hasTrait(a.term, Trait.Conditional)) return 'some';
      return new Pair(terms, { a, b: a }, settings).exists('overlap') ? 'some' : 'never';
    });
  } catch (error) {
    // A `TypeError` is for flags of the wrong type.
    if (error instanceof PatternSyntaxError || error instanceof TypeError) return 'invalid';
    if (error instanceof RegexEquivError) return error.code === 'LIMIT' && !isRead ? 'too-large' : 'unknown';
    throw error;
  }
}
