/**
 * Proofs follow the specification, and V8 sometimes does not. So a piece of a pattern that V8 may misread is
 * copied as it stands, and nothing that we write relies on what that piece means.
 */
import { edited } from '../dialects/edit.js';
import type { PatternSpec } from '../dialects/index.js';
import { type EngineBug, engineBugsIn } from '../dialects/js/engine-bugs.js';
import type { JsText } from '../dialects/js/printer.js';
import { needsNewerEngine } from '../dialects/js/rewrites.js';
import { UnsupportedError } from '../errors.js';
import { Terms } from '../ir/terms.js';
import { load } from '../proof/load.js';
import { construct } from './prover.js';

/** The bugs that can touch a match of a whole input. What Node 20 rejects is there to be respelled, as specified. */
export function bugsOnWholeInput(spec: PatternSpec, captures: boolean): EngineBug[] {
  if (spec.dialect !== 'js' || needsNewerEngine(spec)) return [];
  return engineBugsIn(spec).filter(
    ({ affects }) => affects === 'matches' || (captures && affects === 'groups'),
  );
}

/** Whether Node 20 takes what we wrote, and reads all of it as specified. */
export function isPortable(draft: JsText): boolean {
  return construct(draft) !== undefined && !needsNewerEngine(draft) && engineBugsIn(draft).length === 0;
}

export function engineBugRefusal({ source }: PatternSpec, { start, reason }: EngineBug): UnsupportedError {
  const consequence = 'It cannot be copied as it stands, and written otherwise it could match differently.';
  return new UnsupportedError(`${reason} ${consequence}`, { pattern: source, offset: start });
}

/**
 * Whether V8 does with `after` what it does with `before`, given that the specification does. With bugs, both must
 * be one term when each such piece is a group that could match anything: only local respellings are, as of `[0-9]`.
 */
export function sameOnEngine(terms: Terms, before: JsText, after: JsText): boolean {
  const sides = [before, after].map((text) => ({ ...text, bugs: engineBugsIn(text) }));
  if (sides.every(({ bugs }) => bugs.length === 0)) return true;
  const [a, b] = sides.map(({ source, flags, bugs }) => {
    const opaque = edited(
      source,
      bugs.map(({ start, end }) => ({ start, end, text: '(\\0|[\\s\\S]*)' })),
    );
    const { term, groups } = load(
      terms,
      { source: opaque, flags, dialect: 'js' },
      { mode: 'exec', captures: true },
    );
    return JSON.stringify([flags, bugs.map(({ start, end }) => source.slice(start, end)), term.id, groups]);
  });
  return a === b;
}
