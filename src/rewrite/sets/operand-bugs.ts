/** The pieces of a set operation's operands that V8 may misread. The result must have those, and no others. */
import type { PatternSpec } from '../../dialects/index.js';
import { type EngineBug, engineBugsIn } from '../../dialects/js/engine-bugs.js';
import type { JsText } from '../../dialects/js/printer.js';
import { needsNewerEngine } from '../../dialects/js/rewrites.js';
import type { Terms } from '../../ir/terms.js';
import { load } from '../../proof/load.js';
import { Pair } from '../../proof/pair.js';
import { construct, type Prover } from '../prover.js';

const ANY_PAIR = { source: '[^\\0-\\uFFFF]', flags: 'u', dialect: 'js' } as const;

/** Those that can change the answer. What Node 20 rejects is there to be respelled, as specified. */
export function bugsOfOperand(spec: PatternSpec, prover: Prover): EngineBug[] {
  const { settings } = prover;
  if (spec.dialect !== 'js' || needsNewerEngine(spec)) return [];
  // One more match inside a surrogate pair is nothing to a pattern that finds one wherever there is a pair.
  const needsNoPair = (terms: Terms): boolean => {
    const [a, b] = [ANY_PAIR, spec].map((each) => load(terms, each, settings));
    return !new Pair(terms, { a, b }, settings).exists('excess');
  };
  return engineBugsIn(spec).filter(({ affects }) =>
    affects === 'search' ? settings.mode !== 'full' && !prover.attempt(needsNoPair) : affects === 'matches',
  );
}

/** Whether the running engine takes the draft, and its bugs are the `bugs` of each operand, in text and flags. */
export function hasJustTheseBugs(
  draft: JsText,
  operands: readonly PatternSpec[],
  bugs: readonly EngineBug[][],
): boolean {
  if (!construct(draft)) return false;
  const wanted = operands.flatMap((operand, i) => piecesOf(operand, bugs[i]));
  return piecesOf(draft, engineBugsIn(draft)).sort().join() === wanted.sort().join();
}

function piecesOf({ source, flags }: JsText | PatternSpec, bugs: readonly EngineBug[]): string[] {
  const letters = [...'iuv'].filter((flag) => String(flags).includes(flag));
  return bugs.map(({ start, end }) => `${letters}/${source.slice(start, end)}`);
}
