import { Paths } from '../../automata/minimal/paths.js';
import { Spellings } from '../../automata/minimal/spellings.js';
import { ALL, CharSet } from '../../charset/char-set.js';
import type { Acceptor } from './acceptor.js';

/** The accepted strings, shortest first. */
export function* shortestExamples({ dfa, start, root }: Acceptor): Generator<string> {
  const { budget } = dfa;
  const paths = new Paths(dfa, start);
  // Among strings of one length, those of printable ASCII come first.
  const tiers = [CharSet.range(0x20, 0x7e), ALL['code-unit']].map((set) => new Spellings(set, budget));
  for (let length = root.minLength; !paths.endBefore(length); length++) {
    for (const tier of tiers) yield* tier.of(paths.ofLength(length, tier.within));
  }
}
