import { Dfa } from '../automata/dfa.js';
import { Paths } from '../automata/paths.js';
import { Spellings } from '../automata/spellings.js';
import { ALL, CharSet } from '../charset/char-set.js';
import { Language } from '../ir/language.js';
import { type Options, settingsOf } from './arguments.js';
import { ask, inCodeUnits, load } from './load.js';
import { MATCH_MODES } from './minimal-dfa.js';
import { type Pattern, specOf } from './pattern.js';

export interface ExampleOptions extends Options {
  /** How many strings to give at most; 10 by default. */
  count?: number;
  /** `false` gives strings that the pattern does not match. */
  matching?: boolean;
}

/**
 * The shortest strings that a pattern matches as a whole (in mode `test`: anywhere), shortest first.
 * There are fewer than `count` only if those are all.
 */
export function examples(pattern: Pattern, options?: ExampleOptions): string[] {
  const settings = settingsOf(options, MATCH_MODES);
  const { count = 10, matching = true } = options ?? {};
  if (!Number.isInteger(count) || count < 0)
    throw new TypeError('options.count must be a whole number, 0 or more');
  if (typeof matching !== 'boolean') throw new TypeError('options.matching must be a boolean');
  const spec = specOf(pattern, 'pattern', settings.dialect);

  return ask(settings, (terms) => {
    const { budget } = terms;
    const language = new Language(terms, inCodeUnits(terms, load(terms, spec, settings))).of(settings.mode);
    const root = matching ? language : terms.lookahead(language, true);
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
