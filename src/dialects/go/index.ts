/** Go's `regexp`, whose syntax is RE2's, as in Go 1.19. */
import { ALL, type CharSet } from '../../charset/char-set.js';
import { UnsupportedError } from '../../errors.js';
import { inUtf8, UTF8_TEXT } from '../../ir/passes/utf8.js';
import type { Term } from '../../ir/term.js';
import { plainAnchor } from '../perl/anchors.js';
import type { Anchor, Repeat } from '../perl/expression.js';
import { bitsOfFlags } from '../perl/flags.js';
import { programOf } from '../perl/program.js';
import { posixSet } from '../perl/sets.js';
import { perlSyntax } from '../perl/syntax.js';
import { Translator } from '../perl/translator.js';
import { loopWithCutIterations } from './loops.js';
import { GoParser, GoScanner } from './parser.js';

class GoTranslator extends Translator {
  protected override set(set: CharSet): Term {
    return super.set(inUtf8(set));
  }

  protected anchor({ name }: Anchor): Term {
    return plainAnchor(this.terms, name, ALL['code-point'], () => posixSet('word')!);
  }

  /** Where `x` can be empty, Go compiles `x*` as `(?:x+)?`, so that its first iteration may be. */
  protected override loop(repeat: Repeat, iteration: Term): Term {
    if (repeat.min > 0 || repeat.max < Infinity || iteration.minLength > 0)
      return super.loop(repeat, iteration);
    return super.loop({ ...repeat, max: 1 }, super.loop({ ...repeat, min: 1 }, iteration));
  }
}

export const go = perlSyntax({
  name: 'go',
  linear: true,
  bits: (flags) =>
    bitsOfFlags(flags, { letters: {}, advice: "Go's regexp, which has only inline ones, as in (?i)." }),
  parser: (...args) => new GoParser(new GoScanner(...args)),
  translator: (terms, _bits, locate) => new GoTranslator(terms, locate, 'ends-first'),
  program(tree, translator, _bits, purpose) {
    const program = programOf(tree, translator, purpose, {
      unit: 'code-point',
      resume: 'skip-adjacent',
      encoding: UTF8_TEXT,
    });
    const loop = purpose.mode === 'exec' && loopWithCutIterations(tree.root);
    if (!loop) return program;
    const reason =
      'Which match Go picks is not modelled for a loop whose body can be empty, and can end by preferring to read nothing. ' +
      'Modes spans, test and full are';
    throw new UnsupportedError(reason, translator.locate(loop.offset));
  },
});
