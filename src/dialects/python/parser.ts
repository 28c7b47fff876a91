/** Turns a Python source into a syntax tree, rejecting what `re.compile` rejects. */
import { CharSet, MAX_CODE_POINT, MAX_CODE_UNIT } from '../../charset/char-set.js';
import { AtomParser, type Grammar, type Member } from '../perl/atom-parser.js';
import {
  type AnchorName,
  canRead,
  choiceOf,
  EMPTY,
  type Expression,
  partsOf,
  remembered,
  type Repeat,
} from '../perl/expression.js';
import { bitsOfLetters, Flag } from '../perl/flags.js';
import type { Tree, Wrap } from '../perl/parser.js';
import { isDigit, Scanner } from '../perl/scanner.js';
import { caseMap } from '../unicode/tables.js';
import { areExclusive, ASCII, EXCLUSIVE, LETTERS } from './flags.js';
import { characterNamed, escapeSet, folded } from './sets.js';

const GRAMMAR: Grammar = {
  name: 'Python',
  count: /\{(?!\})(\d*)(?:(,)(\d*))?\}/y,
  maxCount: 2 ** 32 - 2,
  controls: { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 },
  anchors: { A: 'input-start', Z: 'input-end', b: 'word-boundary', B: 'no-word-boundary' },
};

const HEX_DIGITS: Readonly<Record<string, RegExp | undefined>> = {
  x: /([\da-f]{2})/iy,
  u: /([\da-f]{4})/iy,
  U: /([\da-f]{8})/iy,
};

const ASTRAL_CAPITAL =
  'Ignoring case, a capital beyond U+FFFF in a class or an alternative is not modelled, as releases of Python differ on it. Write it in lower case';

/** A backslash and the character after it are one token, even in a comment. */
export class PythonScanner extends Scanner {
  override peek(): string {
    for (;;) {
      if (this.has(Flag.EXTENDED) && this.takeToken(/[\t-\r ]+|#(?:\\[^]|[^\\\n])*/y)) continue;
      if (this.raw() !== '(' || !this.takeToken(/\(\?#(?:\\[^]|[^\\)])*\)/y)) return this.raw();
    }
  }
}

export class PythonParser extends AtomParser {
  /** Whether it is too late for flags that hold for the whole pattern. */
  private begun = false;
  private globalFlags: number;
  /** Inside a lookbehind, how many groups come before it. */
  private groupsBeforeLookbehind = Infinity;
  private readonly conditions: [group: number, offset: number][] = [];
  /** The class escapes met in the current atom, where `a` or `u` is not as in the whole pattern. */
  private scopedEscapes = '';
  /** The atoms that would lose a character if read under the flags of the whole pattern, with their offsets. */
  private readonly scopedAtoms = new Map<Expression, number>();
  private astralCapitalAt: number | undefined;

  constructor(scanner: Scanner) {
    super(scanner, GRAMMAR);
    this.globalFlags = scanner.flags;
  }

  protected override treeOf(root: Expression): Tree {
    const { scanner } = this;
    for (const [group, offset] of this.conditions) {
      if (group > this.lastGroup) scanner.fail(`There is no group ${group}`, offset);
    }
    this.refuseScopedStart(root);
    this.refuseStaleCaptures(root);
    // Python joins alternatives of one character into a class.
    if (this.astralCapitalAt !== undefined && scanner.source.includes('|'))
      scanner.refuse(ASTRAL_CAPITAL, this.astralCapitalAt);
    return super.treeOf(root);
  }

  /** A search skips to a character of the first class, and reads that class under the wrong flags: `(?a:\W)` passes over `é`. */
  private refuseScopedStart(expression: Expression | undefined): void {
    if (!expression) return;
    const offset = this.scopedAtoms.get(expression);
    if (offset !== undefined) {
      const reason =
        'Python searches wrongly for a pattern that begins with this under a scoped a or u, which is not modelled';
      this.scanner.refuse(`${reason}. Set the flag for the whole pattern, or list the characters`, offset);
    } else if (expression.kind === 'sequence') this.refuseScopedStart(expression.items.find(canRead));
    else if (expression.kind === 'group' || expression.kind === 'choice') {
      for (const part of partsOf(expression)) this.refuseScopedStart(part);
    }
  }

  /**
   * In a possessive loop, a path that fails leaves the ends of its groups set, and only a group that every iteration
   * passes has them set anew. A start may then lie past its end, so every mode is at risk: `(?:(a)|b)++` raises on `abb`.
   */
  private refuseStaleCaptures(expression: Expression, inLoop = false, skippable = false): void {
    if (expression.kind === 'group' && expression.index > 0 && skippable) {
      const reason =
        'Python can give a wrong value, or raise SystemError, for a group that a possessive loop can skip';
      this.scanner.refuse(
        `${reason}. That is not modelled; capture nothing there, or write (?>…+) for …++`,
        expression.offset,
      );
    }
    const repeat = expression.kind === 'repeat' ? expression : undefined;
    const skips =
      expression.kind === 'choice' || repeat?.min === 0 || ('negated' in expression && expression.negated);
    const loops = repeat?.greed === 'possessive' && repeat.max > 1;
    for (const part of partsOf(expression))
      this.refuseStaleCaptures(part, inLoop || loops, skippable || (inLoop && skips));
  }

  protected override nextAlternative(): void {
    this.begun = true;
  }

  protected override atom(before: Expression[]): Expression {
    const { scanner } = this;
    const widens = scanner.has(ASCII) === !scanner.sees(/\[\^/y) ? /[DSW]/ : /[dsw]/;
    this.scopedEscapes = '';
    const atom = super.atom(before);
    if (widens.test(this.scopedEscapes)) this.scopedAtoms.set(atom, this.atomOffset);
    return atom;
  }

  protected override quantified(atom: Expression): Expression {
    this.begun = true;
    const item = atom.kind === 'anchor' ? atom : super.quantified(atom);
    // No iteration of a possessive repeat is entered again, not even to reach the minimum.
    return item.kind === 'repeat' && item.greed === 'possessive'
      ? Object.assign(item, { commits: true })
      : item;
  }

  protected greed(): Repeat['greed'] {
    const sign = this.scanner.takeToken(/[?+]/y)?.[0];
    return sign === '?' ? 'lazy' : sign === '+' ? 'possessive' : 'greedy';
  }

  protected dollar(): AnchorName {
    return 'last-line-end';
  }

  protected folded(set: CharSet): CharSet {
    return folded(set, this.scanner.flags);
  }

  protected override literal(character: number): Expression {
    if (this.isAstralCapital(character)) this.astralCapitalAt ??= this.atomOffset;
    return super.literal(character);
  }

  private isAstralCapital(character: number): boolean {
    if (character <= MAX_CODE_UNIT) return false;
    return this.inCase(CharSet.of(character)).single < 0 && !caseMap('python', 'upper').has(character);
  }

  protected override classOf(
    listed: readonly [number, number][],
    sets: readonly CharSet[],
    negated: boolean,
  ): Expression {
    const { scanner, atomOffset: offset } = this;
    const astral = scanner.has(Flag.IGNORE_CASE) ? listed.filter(([, last]) => last > MAX_CODE_UNIT) : [];
    if (astral.some(([first, last]) => first === last && this.isAstralCapital(first)))
      scanner.refuse(ASTRAL_CAPITAL, offset);
    const crossing = CharSet.fromRanges(astral);
    if (!crossing.isEmpty) {
      // Such a range also takes each character whose upper case begins with one of its members.
      const members = this.inCase(CharSet.fromRanges(listed));
      const uppers = caseMap('python', 'upper');
      scanner.budget.spend(uppers.size);
      if ([...uppers].some(([character, upper]) => crossing.has(upper) && !members.has(character))) {
        const reason = 'Ignoring case, Python adds stray characters to this range, which is not modelled';
        scanner.refuse(`${reason}. Split it at U+10000`, offset);
      }
    }
    return super.classOf(listed, sets, negated);
  }

  protected escapedMember(letter: string, offset: number, inClass: boolean): Member | undefined {
    const { scanner } = this;
    if (inClass && letter === 'b') return 8;
    if (letter >= '0' && letter <= '7') {
      const character = this.octal(letter);
      return character <= 0xff ? character : scanner.fail('An octal escape cannot exceed \\377', offset);
    }
    if (HEX_DIGITS[letter]) {
      const character = this.number(HEX_DIGITS[letter], 16, offset);
      return character <= MAX_CODE_POINT
        ? character
        : scanner.fail('This code point is beyond U+10FFFF', offset);
    }
    if (letter === 'N') {
      const name =
        scanner.takeToken(/\{([^}]+)\}/y)?.[1] ?? scanner.fail('\\N needs a name in braces', offset);
      return characterNamed(name) ?? scanner.fail(`Python has no character named {${name}}`, offset);
    }
    if ((scanner.flags ^ this.globalFlags) & ASCII) this.scopedEscapes += letter;
    return escapeSet(letter, scanner.flags);
  }

  protected escapedAtom(letter: string, offset: number): Expression | undefined {
    const { scanner } = this;
    if (!isDigit(letter) || letter === '0' || (letter <= '7' && scanner.sees(/[0-7]{2}/y))) return undefined;
    return this.reference(Number(letter + scanner.takeToken(/\d?/y)![0]), offset);
  }

  private reference(group: number, offset: number): Expression {
    this.requireClosed(group, offset);
    return this.backreference(group, offset);
  }

  private requireClosed(group: number, offset: number): void {
    if (!this.bodies.has(group)) this.scanner.fail(`No group ${group} has ended before this`, offset);
    if (group > this.groupsBeforeLookbehind)
      this.scanner.fail('A lookbehind cannot refer to a group of its own', offset);
  }

  protected opening(offset: number): Wrap | Expression | undefined {
    const { scanner } = this;
    if (!scanner.takeToken(/\?/y)) return this.capture(undefined, offset);
    const signs = scanner.takeToken(/<?[=!]|>/y)?.[0];
    if (signs) {
      const outer = this.groupsBeforeLookbehind;
      if (signs[0] === '<') this.groupsBeforeLookbehind = Math.min(outer, this.lastGroup);
      return this.assertion(signs, offset, (body) => {
        this.groupsBeforeLookbehind = outer;
        const [min, max] = this.widthOf(body);
        if (min !== max || min >= 2 ** 32)
          scanner.fail('In Python, a lookbehind must have one length', offset);
      });
    }
    if (scanner.takeToken(/P</y)) {
      const name = this.groupName(/([^>]*)>/y, offset);
      return this.names.has(name)
        ? scanner.fail(`There is already a group named ${name}`, offset)
        : this.capture(name, offset);
    }
    if (scanner.takeToken(/P=/y)) return this.reference(this.namedGroup(offset), offset);
    return scanner.takeToken(/\(/y) ? this.conditional(offset) : this.flagGroup(offset);
  }

  private groupName(token: RegExp, offset: number): string {
    const name = this.scanner.takeToken(token)?.[1] ?? '';
    // Building the properties is slow, and most names need none.
    const valid = /^(?!\d)\w+$/.test(name) || new RegExp('^[_\\p{XIDS}]\\p{XIDC}*$', 'u').test(name);
    return valid ? name : this.scanner.fail('A group name must be an identifier', offset);
  }

  private namedGroup(offset: number): number {
    const name = this.groupName(/([^)]*)\)/y, offset);
    return this.names.get(name) ?? this.scanner.fail(`No group named ${name} comes before this`, offset);
  }

  private conditional(offset: number): Wrap {
    const { scanner } = this;
    const group = Number(scanner.takeToken(/(0*[1-9]\d*)\)/y)?.[1] ?? this.namedGroup(offset));
    if (this.groupsBeforeLookbehind < Infinity) this.requireClosed(group, offset);
    this.conditions.push([group, offset]);
    scanner.refuse('A conditional group is not modelled', offset);
    return (body) => {
      if (body.kind !== 'choice') return choiceOf(body, EMPTY);
      return body.items.length === 2
        ? body
        : scanner.fail('A conditional group has at most two branches', offset);
    };
  }

  private flagGroup(offset: number): Wrap | undefined {
    const { scanner } = this;
    const [, added, removed = '', end] =
      scanner.takeToken(/([aimsux]*)(?:-([imsx]+)(?=:))?(:|(?<=\w)\))/y) ??
      scanner.fail('Python has no such kind of group or inline flag', offset);
    const [on, off] = [added, removed].map((letters) => bitsOfLetters(letters, LETTERS)!);
    if (on & off) scanner.fail('A flag is turned both on and off', offset);
    if (areExclusive(end === ':' ? on : on | scanner.flags)) scanner.fail(EXCLUSIVE, offset);
    scanner.flags = ((on & Flag.UNICODE ? scanner.flags & ~ASCII : scanner.flags) | on) & ~off;
    if (end === ':') return this.plainGroup(offset);
    if (this.begun || scanner.depth > 0) {
      scanner.fail(`In Python, flags for the whole pattern must come first; write (?${added}:…)`, offset);
    }
    this.globalFlags = scanner.flags;
    return undefined;
  }

  /** The fewest and the most characters that Python takes a match to read. */
  private readonly widthOf: (expression: Expression) => readonly [number, number] = remembered(
    (expression) => {
      if (expression.kind === 'set') return [1, 1];
      if (expression.kind === 'lookahead' || expression.kind === 'lookbehind') return [0, 0];
      if (expression.kind === 'backreference')
        return this.widthOf(this.bodies.get(expression.group as number)!);
      const widths = partsOf(expression).map(this.widthOf);
      if (expression.kind === 'choice')
        return widths.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
      const [min, max] = widths.reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
      return expression.kind === 'repeat'
        ? [min * expression.min || 0, max * expression.max || 0]
        : [min, max];
    },
  );
}
