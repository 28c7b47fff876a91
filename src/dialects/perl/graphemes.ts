/** `\X`, an extended grapheme cluster. Engines agree on Hangul and on marks, and differ on the rest. */
import { ALL, CharSet } from '../../charset/char-set.js';
import { type Engine, unicodeSet } from '../unicode/tables.js';
import { choiceOf, type Expression, sequenceOf, setOf } from './expression.js';

export const crlf = (): Expression => sequenceOf(setOf(CharSet.from('\r')), setOf(CharSet.from('\n')));

export class Graphemes {
  constructor(
    private readonly engine: Engine,
    private readonly offset: number,
  ) {}

  /** The characters of these types of the property Grapheme_Cluster_Break. */
  set(...types: string[]): CharSet {
    return CharSet.unionOf(types.map((type) => unicodeSet(this.engine, 'grapheme', type)!));
  }

  type(...types: string[]): Expression {
    return setOf(this.set(...types));
  }

  repeat(body: Expression, min = 0, max = Infinity): Expression {
    return { kind: 'repeat', body, min, max, greed: 'greedy', commits: false, offset: this.offset };
  }

  marks(): Expression {
    return this.repeat(this.type('EXTEND', 'ZWJ', 'SPACINGMARK'));
  }

  /** `whole` are tried first, and `cores` after any prepended characters. No core begins with one of `excluded`. */
  cluster(whole: Expression[], cores: Expression[], excluded = CharSet.EMPTY): Expression {
    const many = (type: string, min = 0): Expression => this.repeat(this.type(type), min);
    const controls = this.set('CR', 'LF', 'CONTROL');
    const vowels = choiceOf(sequenceOf(this.type('V', 'LV'), many('V')), this.type('LVT'));
    const other = setOf(ALL['code-point'].subtract(controls).subtract(excluded));
    const core = choiceOf(
      sequenceOf(many('L'), vowels, many('T')),
      many('L', 1),
      many('T', 1),
      ...cores,
      other,
    );
    return {
      kind: 'atomic',
      body: choiceOf(crlf(), setOf(controls), ...whole, sequenceOf(many('PREPEND'), core, this.marks())),
    };
  }
}
