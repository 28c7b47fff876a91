import { Dfa } from '../automata/lazy/dfa.js';
import { Paths } from '../automata/minimal/paths.js';
import { Spellings } from '../automata/minimal/spellings.js';
import { ALL, CharSet } from '../charset/char-set.js';
import type { PatternSpec } from '../dialects/index.js';
import { Language } from '../ir/passes/language.js';
import { ask, inCodeUnits, load } from './load.js';
import type { Settings } from './settings.js';

/** The `count` shortest strings that a pattern matches, or with `matching` false that it does not. */
export function shortestExamples(
  spec: PatternSpec,
  count: number,
  matching: boolean,
  settings: Settings,
): string[] {
  return ask(settings, (terms) => {
    const { budget } = terms;
    const program = inCodeUnits(terms, load(terms, spec, settings));
    const language = new Language(terms, program).of(settings.mode);
    const possible = program.encoding?.possible(terms, 'code-unit') ?? terms.empty;
    const root = terms.sequence([possible, matching ? language : terms.lookahead(language, true)]);
    const dfa = Dfa.for(terms, 'code-unit', [root]);
    const paths = new Paths(dfa, dfa.start(root));
    // Among strings of one length, those of printable ASCII come first.
    const tiers = [CharSet.range(0x20, 0x7e), ALL['code-unit']].map((set) => new Spellings(set, budget));
    const found = new Set<string>();
    for (let length = root.minLength; found.size < count && !paths.endBefore(length); length++) {
      for (const tier of tiers) {
        for (const text of tier.of(paths.ofLength(length, tier.within))) {
          budget.allocate(100 + 10 * length);
          if (found.add(text).size === count) return [...found];
        }
      }
    }
    return [...found];
  });
}
