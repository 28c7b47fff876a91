import type { PatternSpec } from '../../dialects/index.js';

/** Python allows these only at the very start. */
const GLOBAL_FLAGS = /^(?:\(\?[a-zA-Z]+\))+/;
const JAVA_COMMENTS = 4;

/** A pattern whose search does what this one does when it is matched at the start, or against all of an input. Not for JavaScript. */
export function anchored(spec: PatternSpec, use: 'start' | 'whole'): PatternSpec {
  const { source, flags, dialect } = spec;
  const head = GLOBAL_FLAGS.exec(source)?.[0] ?? '';
  const hasComments = typeof flags === 'number' ? flags & JAVA_COMMENTS : /x/.test(flags);
  // A comment at the end would take the closing bracket with it.
  const body = source.slice(head.length) + (hasComments || /^[^-]*x/.test(head) ? '\n' : '');
  const end = use === 'start' ? '' : dialect === ('python' as string) ? '\\Z' : '\\z';
  return { ...spec, source: `${head}\\A(?:${body})${end}` };
}
