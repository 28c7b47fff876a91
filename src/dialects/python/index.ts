/** CPython's `re` on `str`, from 3.11 to 3.13. */
import { ALL, CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import { anchored } from '../../ir/whole-input.js';
import { plainAnchor } from '../perl/anchors.js';
import type { Anchor } from '../perl/expression.js';
import { Flag } from '../perl/flags.js';
import { programOf } from '../perl/program.js';
import { perlSyntax } from '../perl/syntax.js';
import { type Comparison, Translator } from '../perl/translator.js';
import { ASCII, flagBits } from './flags.js';
import { PythonParser, PythonScanner } from './parser.js';
import { escapeSet, folded } from './sets.js';

class PythonTranslator extends Translator {
  protected anchor({ name, flags }: Anchor): Term {
    const { terms } = this;
    const term = plainAnchor(terms, name, ALL['code-point'], () => escapeSet('w', flags)!);
    if (name !== 'no-word-boundary') return term;
    return terms.sequence([term, terms.lookahead(anchored(terms, terms.empty, 'code-point'), true)]);
  }

  /** It compares lower cases alone, so `s` does not pass for `ſ` as it does elsewhere in a pattern. */
  protected override comparison(flags: number): Comparison | undefined {
    if (!(flags & Flag.IGNORE_CASE)) return undefined;
    const lower = (character: number): number =>
      String.fromCodePoint(character).toLowerCase().codePointAt(0)!;
    const matching = (own: number): CharSet => {
      const cases = folded(CharSet.of(own), flags)
        .ranges()
        .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
      return CharSet.of(...cases.filter((other) => lower(other) === lower(own)));
    };
    return { name: `python ${flags & ASCII}`, ignoresCase: true, matching };
  }
}

export const python = perlSyntax({
  name: 'python',
  hasWholeMatch: true,
  bits: flagBits,
  parser: (...args) => new PythonParser(new PythonScanner(...args)),
  translator: (terms, _bits, locate) => new PythonTranslator(terms, locate, 'ends-optional'),
  program: (tree, translator, _bits, purpose) =>
    programOf(tree, translator, purpose, { unit: 'code-point', resume: 'retry' }),
});
