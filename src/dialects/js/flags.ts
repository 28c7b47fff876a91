/** A JavaScript pattern's flags, and its canonical key. */
import type { Unit } from '../../charset/char-set.js';
import { PatternSyntaxError } from '../../errors.js';
import type { PatternText } from '../dialect.js';

/** The flags that a group can change, and those that decide what they do. */
export interface Scope {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly unicodeSets: boolean;
  readonly unit: Unit;
}

/** The flags of a pattern, once they are known to be valid. An error points into `/source/flags`. */
export function checkedFlags({ source, flags }: PatternText): string {
  if (typeof flags !== 'string') {
    throw new TypeError('flags must be a string for a JavaScript pattern; a number is for the java dialect');
  }
  for (let i = 0; i < flags.length; i++) {
    const problem = problemWith(flags, i);
    if (problem) {
      throw new PatternSyntaxError(problem, {
        pattern: `/${source}/${flags}`,
        offset: source.length + 2 + i,
      });
    }
  }
  return flags;
}

function problemWith(flags: string, i: number): string | undefined {
  const flag = flags[i];
  if (!'dgimsuvy'.includes(flag)) return `Unknown flag '${flag}'; the flags are d, g, i, m, s, u, v and y`;
  if (flags.indexOf(flag) < i) return `The flag '${flag}' is given twice`;
  const rival = flag === 'u' ? 'v' : flag === 'v' ? 'u' : undefined;
  return rival && flags.lastIndexOf(rival, i) >= 0 ? "The flags 'u' and 'v' exclude each other" : undefined;
}

export function scopeOf(flags: string): Scope {
  const unicodeSets = flags.includes('v');
  return {
    ignoreCase: flags.includes('i'),
    multiline: flags.includes('m'),
    dotAll: flags.includes('s'),
    unicodeSets,
    unit: unicodeSets || flags.includes('u') ? 'code-point' : 'code-unit',
  };
}

const LINE_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};

/** `/source/flags` as `RegExp.prototype.toString` would give it, on an engine that knew all the syntax. */
export function literalOf(pattern: PatternText): string {
  let inClass = false;
  const source = pattern.source.replace(/\\[^]|[[\]/\n\r\u2028\u2029]/g, (token) => {
    if (token === '[' || token === ']') inClass = token === '[';
    return token === '/' && !inClass ? '\\/' : (LINE_ESCAPES[token[token.length - 1]] ?? token);
  });
  return `/${source || '(?:)'}/${[...checkedFlags(pattern)].sort().join('')}`;
}
