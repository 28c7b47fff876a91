/** PCRE2 10.42 as PHP's `preg_*` functions use it. Without the flag `u` it reads bytes, and so does its term. */
import { ALL, CharSet } from '../../charset/char-set.js';
import { inUtf8, UTF8_BYTES, UTF8_TEXT } from '../../ir/passes/utf8.js';
import type { Term } from '../../ir/term.js';
import { plainAnchor } from '../perl/anchors.js';
import type { Anchor } from '../perl/expression.js';
import { programOf } from '../perl/program.js';
import { LINE_FEED } from '../perl/sets.js';
import { perlSyntax } from '../perl/syntax.js';
import { type Comparison, Translator } from '../perl/translator.js';
import { Flag, flagBits } from './flags.js';
import { refuseStaleCaptures } from './jit.js';
import { PcreParser } from './parser.js';
import { PcreScanner } from './scanner.js';
import { escapeSet, folded } from './sets.js';

const BYTES = CharSet.range(0, 0xff);

class TextTranslator extends Translator {
  protected members(set: CharSet): CharSet {
    return inUtf8(set);
  }

  protected override set(set: CharSet): Term {
    return super.set(this.members(set));
  }

  protected anchor({ name, flags }: Anchor): Term {
    const { terms } = this;
    const any = this.members(ALL['code-point']);
    const term = plainAnchor(terms, name, any, () => this.members(escapeSet('w', flags)!));
    if (name !== 'line-start') return term;
    // No line begins after a final line feed.
    const atEnd = terms.sequence([
      terms.lookbehind(terms.set(LINE_FEED)),
      terms.lookahead(terms.set(any), true),
    ]);
    return terms.sequence([term, terms.lookahead(atEnd, true)]);
  }

  protected override comparison(flags: number): Comparison | undefined {
    if (!(flags & Flag.IGNORE_CASE)) return undefined;
    const unicode = (flags & Flag.UNICODE) !== 0;
    return {
      name: `pcre ${unicode}`,
      ignoresCase: true,
      matching: (character) => folded(CharSet.of(character), unicode),
    };
  }
}

class ByteTranslator extends TextTranslator {
  /** No text has a unit beyond a byte. Those go with the last byte, so that they make no alphabet class. */
  protected override members(set: CharSet): CharSet {
    return set.has(0xff)
      ? set.union(ALL['code-unit'].subtract(BYTES)).intersect(ALL['code-unit'])
      : set.intersect(BYTES);
  }
}

export const pcre = perlSyntax({
  name: 'pcre',
  bits: flagBits,
  parser: (...args) => new PcreParser(new PcreScanner(...args)),
  translator: (terms, bits, locate) =>
    new (bits & Flag.UNICODE ? TextTranslator : ByteTranslator)(terms, locate, 'ends-unbounded'),
  program: (tree, translator, bits, purpose) => {
    const program = programOf(tree, translator, purpose, {
      ...(bits & Flag.UNICODE
        ? { unit: 'code-point', encoding: UTF8_TEXT }
        : { unit: 'code-unit', encoding: UTF8_BYTES }),
      resume: 'retry',
      sticky: (bits & Flag.ANCHORED) !== 0,
    });
    if (purpose.captures) refuseStaleCaptures(tree.root, translator.locate);
    return program;
  },
});
