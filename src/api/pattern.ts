/** The forms in which callers give a pattern. */
import { type Dialect, dialectNamed, PatternSpec } from '../dialects/index.js';
import { LimitError } from '../errors.js';
import type { Settings } from '../proof/settings.js';
import type { CheckSettings } from '../rewrite/check.js';
import { type Options, settingsOf } from './options.js';

/** What the parser of the package regexp-tree returns. */
export interface AstRegExp {
  type: 'RegExp';
  body: unknown;
  flags: string;
}

/** A string is a bare source, never a literal. A number as `flags` is Java's int of flags. */
export type Pattern =
  RegExp | string | { source: string; flags?: string | number; dialect?: Dialect } | AstRegExp;

/** Checks the shape of an argument, but neither its source nor its flags. `name` is for error messages. */
export function specOf(pattern: Pattern, name: string, dialect: Dialect = 'js'): PatternSpec {
  if (typeof pattern === 'string') return { source: pattern, flags: '', dialect };
  if (typeof pattern === 'object' && pattern !== null) {
    // Every RegExp has a `lastIndex`, which is far cheaper to look for.
    if ('lastIndex' in pattern && isRegExp(pattern))
      return { source: pattern.source, flags: pattern.flags, dialect: 'js' };
    if ('source' in pattern && typeof pattern.source === 'string') {
      const { source, flags = '', dialect: own } = pattern;
      if (typeof flags !== 'string' && typeof flags !== 'number') {
        throw new TypeError(`${name}.flags must be a string or a number`);
      }
      return { source, flags, dialect: own === undefined ? dialect : dialectNamed(own, `${name}.dialect`) };
    }
    if ('type' in pattern && pattern.type === 'RegExp') return specOfAst(pattern, name);
  }
  throw new TypeError(
    `${name} must be a RegExp, a string, { source, flags?, dialect? } or a regexp-tree AST`,
  );
}

/** The checked arguments of a function that takes two patterns. */
export function pairArguments(
  a: Pattern,
  b: Pattern,
  options?: Options,
): [PatternSpec, PatternSpec, Settings] {
  const settings = settingsOf(options);
  return [specOf(a, 'a', settings.dialect), specOf(b, 'b', settings.dialect), settings];
}

/** The checked arguments of `checkRewrite`. Groups count unless the options say otherwise, whatever their mode. */
export function rewriteArguments(
  before: Pattern,
  after: Pattern,
  options?: Options,
): [PatternSpec, PatternSpec, CheckSettings] {
  const { dialect } = settingsOf(options);
  const { complexity = true } = options ?? {};
  if (typeof complexity !== 'boolean') throw new TypeError('options.complexity must be a boolean');
  return [
    specOf(before, 'before', dialect),
    specOf(after, 'after', dialect),
    { ...settingsOf({ ...options, mode: 'exec' }), complexity },
  ];
}

/** Unlike `instanceof`, this holds for a RegExp of another realm, such as a test runner's sandbox. */
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

/** An AST means what its printed form does, so regexp-tree's misreadings of a source do not carry over. */
function specOfAst({ body, flags }: AstRegExp, name: string): PatternSpec {
  const { generate } = require('regexp-tree/dist/generator') as { generate(node: unknown): string };
  let source: string;
  try {
    if (typeof flags !== 'string' || typeof body !== 'object')
      throw new TypeError('It lacks flags or a body');
    source = generate(body);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw new TypeError(`${name} is not a regexp-tree AST`, { cause });
    throw unprintable('is too deep');
  }
  // A count such as 1e+21 would be read back as plain text.
  if (/\{(?:\d+,)?(?:[\d.]+e\+|Infinity)/.test(source)) throw unprintable('has a count too large');
  return { source, flags, dialect: 'js' };
}

function unprintable(why: string): LimitError {
  return new LimitError(`No verdict: this AST ${why} for regexp-tree to print. Pass its source instead.`);
}
