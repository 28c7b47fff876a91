/** Turns a Java source into a syntax tree, rejecting exactly what JDK 17 rejects. */
import type { Budget } from '../../budget.js';
import type { Alternation } from '../dialect.js';
import { characterInRun, isWideCharacter, loneCharacter } from './case-folding.js';
import { takeClass } from './class-parser.js';
import { takeCharacterEscape, takeSetEscape } from './escapes.js';
import { type Anchor, type AnchorName, EMPTY, type Expression, MAX_INT } from './expression.js';
import { Flag, FLAGS_BY_LETTER } from './flags.js';
import { reachOf, shortestLength } from './measures.js';
import { startsQuantifier, takeQuantifier } from './quantifiers.js';
import { END, isDigit, isLetter, type Locate, Scanner } from './scanner.js';
import { ANY, lineTerminators, type Members } from './sets.js';
import { BACKREFERENCE, CANONICAL_SET, grapheme, lineBreak } from './shorthands.js';

export interface Tree {
  readonly root: Expression;
  /** The name, or `undefined`, of each capturing group, from group 1. */
  readonly groups: readonly (string | undefined)[];
  readonly alternations: Alternation[];
  /** Whether `find()` steps over surrogate pairs. If not, it also tries between their halves. */
  readonly wide: boolean;
  /** Why this valid pattern has no model, if it has none. The root then holds stand-ins. */
  readonly refusal: Error | undefined;
}

const ANCHOR_ESCAPES: Readonly<Record<string, AnchorName | undefined>> = {
  A: 'input-start',
  z: 'input-end',
  Z: 'last-line-end',
  b: 'word-boundary',
  B: 'no-word-boundary',
  G: 'previous-match-end',
};

/** From this length on, the JDK looks for a pattern's opening text with a search of its own. */
const MIN_SEARCHED_RUN = 4;
/** A character can make an expression and a set, and facts about it are remembered. */
const TREE_BYTES_PER_UNIT = 300;

export function parse(source: string, flags: number, budget: Budget, locate: Locate): Tree {
  budget.read(source);
  budget.allocate(source.length * TREE_BYTES_PER_UNIT);
  const scanner = new Scanner(source, flags, budget, locate);
  if (flags & Flag.CANON_EQ && !(flags & Flag.LITERAL)) refuseRespelling(source, scanner);
  return new Parser(scanner).parse();
}

/** Under `CANON_EQ` the JDK rewrites the source wherever it has another canonical spelling. */
function refuseRespelling(source: string, scanner: Scanner): void {
  // Jamo compose without being marks.
  const joining = new RegExp('[\\p{M}\\u1100-\\u11ff]', 'u');
  let offset = 0;
  for (const character of source) {
    if (character.normalize('NFD') !== character || joining.test(character)) {
      return scanner.refuse('CANON_EQ is not modelled for characters that compose or decompose', offset);
    }
    offset += character.length;
  }
}

class Parser {
  private readonly groups: (string | undefined)[] = [];
  private readonly names = new Set<string>();
  private readonly alternations: Alternation[] = [];
  private wide: boolean;
  private lineBreak: Expression | undefined;
  private grapheme: Expression | undefined;
  /** Runs that the JDK searches for by code point, if one opens the pattern. */
  private readonly wideRuns = new Set<Expression | undefined>();

  constructor(private readonly scanner: Scanner) {
    this.wide = scanner.lastWide >= 0;
  }

  parse(): Tree {
    const { scanner, groups, alternations } = this;
    const root = scanner.has(Flag.LITERAL) ? this.wholeText() : this.alternatives();
    if (scanner.raw() !== END) scanner.fail('This ) closes no group', scanner.offset());
    const wide = this.wide || (root.kind === 'sequence' && this.wideRuns.has(root.items[0]));
    return { root, groups, alternations, wide, refusal: scanner.refusal };
  }

  private wholeText(): Expression {
    const characters: number[] = [];
    while (this.scanner.raw() !== END) characters.push(this.scanner.takeRaw().codePointAt(0)!);
    return this.run(characters);
  }

  private alternatives(): Expression {
    const { scanner } = this;
    const items: Expression[] = [];
    const extents: [number, number][] = [];
    do {
      const start = scanner.at === 0 ? 0 : scanner.offset(scanner.at - 1) + 1;
      items.push(this.sequence());
      extents.push([start, scanner.offset()]);
    } while (scanner.eat('|'));
    if (items.length === 1) return items[0];
    this.alternations.push(extents);
    return { kind: 'choice', items };
  }

  private sequence(): Expression {
    const { scanner } = this;
    const items: Expression[] = [];
    let length = 0;
    for (let next; (next = scanner.peek()) !== END && next !== '|' && next !== ')';) {
      const offset = scanner.offset();
      const atom = next === '(' ? this.group() : this.atom();
      if (!atom) continue;
      const item = takeQuantifier(scanner, atom);
      items.push(item);
      if ((length += shortestLength(item)) > MAX_INT) {
        scanner.refuse('The shortest match is longer than an int, which overflows in Java', offset);
      }
    }
    return { kind: 'sequence', items };
  }

  private atom(): Expression {
    const { scanner } = this;
    const offset = scanner.offset();
    const next = scanner.raw();
    const multiline = scanner.has(Flag.MULTILINE);
    if (next === '[') return this.classAtom(takeClass(scanner), offset);
    if ('*+?'.includes(next)) scanner.fail(`This ${next} has nothing to repeat`, offset);
    if (!'^$.'.includes(next)) return this.literals() ?? this.escape();

    scanner.at++;
    if (next === '^') return this.anchor(multiline ? 'line-start' : 'input-start', offset);
    if (next === '$') return this.anchor(multiline ? 'line-end' : 'last-line-end', offset);
    return {
      kind: 'set',
      set: scanner.has(Flag.DOTALL) ? ANY : ANY.subtract(lineTerminators(scanner.flags)),
    };
  }

  /** The literal characters up to, but without, one that is repeated. Before a stray count there are none. */
  private literals(): Expression | undefined {
    const { scanner } = this;
    const characters: number[] = [];
    for (let next; (next = scanner.peek()) !== END && !'*+?{^$.[()|'.includes(next);) {
      const { at } = scanner;
      const character = next === '\\' ? takeCharacterEscape(scanner) : scanner.takeRaw().codePointAt(0);
      if (character === undefined && characters.length === 0) return undefined;
      if (character === undefined || (characters.length > 0 && startsQuantifier(scanner.peek()))) {
        scanner.at = at;
        break;
      }
      characters.push(character);
    }
    return characters.length === 1
      ? this.set(loneCharacter(characters[0], scanner.flags))
      : this.run(characters);
  }

  private run(characters: readonly number[]): Expression {
    const { flags } = this.scanner;
    const items = characters.map((c): Expression => ({ kind: 'set', set: characterInRun(c, flags) }));
    const run: Expression = { kind: 'sequence', items };
    const searched = characters.length >= MIN_SEARCHED_RUN && !(flags & Flag.CASE_INSENSITIVE);
    if (searched && characters.some(isWideCharacter)) this.wideRuns.add(run);
    return run;
  }

  private set({ set, wide }: Members): Expression {
    this.wide ||= wide;
    return { kind: 'set', set };
  }

  private classAtom(members: Members, offset: number): Expression {
    if (!this.scanner.has(Flag.CANON_EQ)) return this.set(members);
    this.scanner.refuse('CANON_EQ is not modelled for classes and properties', offset);
    return CANONICAL_SET;
  }

  private anchor(name: AnchorName, offset: number): Anchor {
    return { kind: 'anchor', name, flags: this.scanner.flags, offset };
  }

  /** An escape that is not one character. */
  private escape(): Expression {
    const { scanner } = this;
    const offset = scanner.offset();
    const letter = scanner.raw(1);
    const members = takeSetEscape(scanner);
    if (members)
      return letter === 'p' || letter === 'P' ? this.classAtom(members, offset) : this.set(members);

    scanner.at += 2;
    if (letter === 'R') return (this.lineBreak ??= lineBreak());
    if (letter === 'X') return (this.grapheme ??= grapheme(offset));
    if (letter === 'k' || isDigit(letter)) return this.backreference(letter, offset);
    if (letter === 'b' && scanner.peek() === '{' && scanner.raw(1) === 'g') {
      scanner.at += 2;
      if (!scanner.eat('}')) scanner.fail('Unclosed \\b{g}', offset);
      scanner.refuse(
        '\\b{g} is not modelled: in Java 17 it depends on what the matcher tried before',
        offset,
      );
      return EMPTY;
    }
    return this.anchor(
      ANCHOR_ESCAPES[letter] ?? scanner.fail(`\\${letter} means nothing in Java`, offset),
      offset,
    );
  }

  private backreference(letter: string, offset: number): Expression {
    const { scanner } = this;
    if (letter === 'k') {
      if (!scanner.eat('<')) scanner.fail('\\k needs a group name in <…>', offset);
      const name = this.groupName();
      if (!this.names.has(name)) scanner.fail(`No group named ${name} comes before this`, offset);
    }
    // Further digits may belong to the number, but reading them as literals is just as valid.
    scanner.refuseBackreference(offset);
    return BACKREFERENCE;
  }

  private groupName(): string {
    const { scanner } = this;
    if (!isLetter(scanner.peek()))
      scanner.fail('A group name must start with an ASCII letter', scanner.offset());
    let name = '';
    while (isLetter(scanner.peek()) || isDigit(scanner.raw())) name += scanner.takeRaw();
    if (scanner.eat('>')) return name;
    return scanner.fail('A group name holds only ASCII letters and digits, and ends in >', scanner.offset());
  }

  /** `undefined` for `(?i)` and the like, whose flags last to the end of the enclosing group. */
  private group(): Expression | undefined {
    const { scanner } = this;
    const { flags } = scanner;
    const offset = scanner.offset();
    const afterBracket = ++scanner.at;
    let wrap: ((body: Expression) => Expression) | undefined;
    if (scanner.eat('?')) wrap = this.specialGroup(offset);
    else {
      scanner.at = afterBracket;
      wrap = this.capture(undefined, offset);
    }
    if (!wrap) return undefined;

    scanner.enter(offset);
    const body = this.alternatives();
    scanner.leave();
    if (!scanner.eat(')')) scanner.fail('Unclosed group', offset);
    scanner.flags = flags;
    return wrap(body);
  }

  private capture(name: string | undefined, offset: number): (body: Expression) => Expression {
    const index = this.groups.push(name);
    return (body) => ({ kind: 'group', body, index, offset });
  }

  /** Takes what follows `(?`, and says what to make of the body. */
  private specialGroup(offset: number): ((body: Expression) => Expression) | undefined {
    const { scanner } = this;
    const sign = scanner.takeRaw();
    if (sign === '=' || sign === '!') return (body) => ({ kind: 'lookahead', body, negated: sign === '!' });
    if (sign === '>') return (body) => ({ kind: 'atomic', body });
    if (sign === '<') {
      if (scanner.peek() === '=' || scanner.raw() === '!')
        return this.lookbehind(scanner.takeRaw() === '!', offset);
      const name = this.groupName();
      if (this.names.has(name)) scanner.fail(`There is already a group named ${name}`, offset);
      this.names.add(name);
      return this.capture(name, offset);
    }

    scanner.at--;
    for (let bits; (bits = FLAGS_BY_LETTER[scanner.peek()]); scanner.at++) scanner.flags |= bits;
    if (scanner.eat('-')) {
      for (let bits; (bits = FLAGS_BY_LETTER[scanner.peek()]); scanner.at++) scanner.flags &= ~bits;
    }
    if (scanner.eat(')')) return undefined;
    if (!scanner.eat(':')) scanner.fail('Java has no such kind of group or inline flag', scanner.offset());
    return (body) => ({ kind: 'group', body, index: 0, offset });
  }

  private lookbehind(negated: boolean, offset: number): (body: Expression) => Expression {
    const { scanner } = this;
    const byCodePoint = scanner.lastWide >= scanner.at;
    return (body) => {
      const reach = reachOf(body) ?? scanner.fail('Java sees no maximum length for this lookbehind', offset);
      return { kind: 'lookbehind', body, negated, reach, byCodePoint, offset };
    };
  }
}
