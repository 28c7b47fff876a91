import type { PatternSpec } from '../../dialects/index.js';
import { leadingFlagsOf } from './alternative.js';

const JAVA_COMMENTS = 4;

/** A pattern whose search does what this one does when it is matched against all of an input. Not for JavaScript. */
export function anchored(spec: PatternSpec): PatternSpec {
  const { source, flags, dialect } = spec;
  // Python allows these only at the very start.
  const head = leadingFlagsOf(source);
  const hasComments = typeof flags === 'number' ? flags & JAVA_COMMENTS : /x/.test(flags);
  // A comment at the end would take the closing bracket with it.
  const body = source.slice(head.length) + (hasComments || /^[^-]*x/.test(head) ? '\n' : '');
  const end = dialect === 'python' ? '\\Z' : '\\z';
  return { ...spec, source: `${head}\\A(?:${body})${end}` };
}
