/** Turns a PCRE source into a syntax tree, rejecting what PCRE2 10.42 rejects. This file has its groups and references. */
import { LimitError, UnsupportedError } from '../../errors.js';
import { UTF8_BYTES } from '../../ir/passes/utf8.js';
import { EMPTY, type Expression, type Lookbehind, partsOf } from '../perl/expression.js';
import { bitsOfLetters } from '../perl/flags.js';
import type { Tree, Wrap } from '../perl/parser.js';
import { isDigit } from '../perl/scanner.js';
import { PcreAtomParser } from './atoms.js';
import { Flag, INLINE_LETTERS } from './flags.js';
import { refuseEarlyFailures, refuseSharedStarts } from './jit.js';
import { compiledSize, fixedLength, MAX_COMPILED_SIZE } from './measures.js';
import { possessWrongly } from './possession.js';
import { property } from './sets.js';
import { refuseMisjudgedStarts } from './starts.js';

const MAX_NESTING = 250;
const MAX_NAME_BYTES = 32;
const MAX_LOOKBEHIND = 65535;
const RESET_BY_CARET =
  Flag.IGNORE_CASE | Flag.MULTILINE | Flag.NO_AUTO_CAPTURE | Flag.DOTALL | Flag.EXTENDED | Flag.EXTENDED_MORE;
const CLOSERS: Readonly<Record<string, string>> = { '<': '>', "'": "'", '{': '}' };

const START_OPTION =
  /\(\*(?:UTF8?|UCP|NOTEMPTY(?:_ATSTART)?|NO_(?:AUTO_POSSESS|DOTSTAR_ANCHOR|JIT|START_OPT)|LIMIT_(?:HEAP|MATCH|DEPTH|RECURSION)=\d+|CR|LF|CRLF|ANY|NUL|ANYCRLF|BSR_(?:ANYCRLF|UNICODE))\)/y;
const VERB = /\*(?:(ACCEPT|F|FAIL|COMMIT|PRUNE|SKIP|THEN)(?::[^)]*)?|(?:MARK)?:[^)]+)\)/y;
const CALLOUT = /C(?:\d{0,3}|([`'"^%#$])(?:(?!\1)[^]|\1\1)*\1|\{(?:[^}]|\}\})*\})\)/y;

/** The signs that mean the same after `(?`. */
// prettier-ignore
const NAMED_ASSERTIONS = new Map([
  ['pla', '='], ['positive_lookahead', '='], ['nla', '!'], ['negative_lookahead', '!'],
  ['plb', '<='], ['positive_lookbehind', '<='], ['nlb', '<!'], ['negative_lookbehind', '<!'],
  ['napla', '*'], ['non_atomic_positive_lookahead', '*'], ['naplb', '<*'], ['non_atomic_positive_lookbehind', '<*'],
  ['atomic', '>'],
]);

export class PcreParser extends PcreAtomParser {
  /** These may come before their groups, so they are checked at the end. */
  private readonly references: [group: number | string, offset: number][] = [];
  private readonly lookbehinds: Pick<Lookbehind, 'body' | 'offset'>[] = [];
  /** For each open `(?|`: the depth of its alternatives, and the last group before it. */
  private readonly resets: { readonly depth: number; readonly lastGroup: number }[] = [];
  /** The stand-ins for what is refused and has a length that we do not know. */
  private readonly unmeasured = new Set<Expression>();

  override parse(): Tree {
    const { scanner } = this;
    const option = scanner.sees(START_OPTION)?.[0];
    // It can change how all the rest is read.
    if (option) throw new UnsupportedError(`The verb ${option} is not modelled`, scanner.locate(0));
    const tree = super.parse();
    const { source } = scanner;
    // Even in a quotation or a comment, it would escape the closing delimiter.
    if (source.endsWith('\\') && source.replaceAll('\\\\', '').endsWith('\\')) {
      scanner.fail('In PHP, a pattern cannot end in a backslash', source.length - 1);
    }
    return tree;
  }

  protected override treeOf(root: Expression): Tree {
    const { scanner } = this;
    for (const [group, offset] of this.references) {
      const exists = typeof group === 'string' ? this.names.has(group) : group <= this.groups.length;
      if (!exists) scanner.fail(`There is no group ${group}`, offset);
    }
    const measure = fixedLength(
      (group) => this.bodies.get(this.names.get(String(group)) ?? Number(group)),
      this.unmeasured,
    );
    for (const { body, offset } of this.lookbehinds) {
      const lengths = (body.kind === 'choice' ? partsOf(body) : [body]).map(measure);
      if (lengths.some((length) => length === undefined || length > MAX_LOOKBEHIND)) {
        scanner.fail('In PCRE 10.42, each alternative of a lookbehind must have one length', offset);
      }
    }
    const [least, most] = compiledSize(root, this.classSizes, this.escapes);
    if (least > MAX_COMPILED_SIZE)
      scanner.fail('This is too large for PCRE, which writes out each repeated group', 0);
    if (most > MAX_COMPILED_SIZE) {
      const reason = `No verdict: this may be too large for PCRE, which compiles to at most ${MAX_COMPILED_SIZE} bytes. No option raises this limit.`;
      throw new LimitError(reason, scanner.locate(0));
    }
    possessWrongly(root, this.escapes, scanner);
    refuseMisjudgedStarts(root, scanner);
    refuseEarlyFailures(root, scanner);
    refuseSharedStarts(root, scanner);
    return super.treeOf(root);
  }

  protected override nextAlternative(): void {
    const reset = this.resets.at(-1);
    if (reset?.depth === this.scanner.depth) this.lastGroup = reset.lastGroup;
  }

  protected reference(letter: string, offset: number): Expression | undefined {
    const { scanner } = this;
    if (isDigit(letter)) {
      const group = Number(letter + scanner.sees(/\d*/y)![0]);
      if (group >= 10 && letter < '8' && group > this.lastGroup) return undefined;
      scanner.takeToken(/\d*/y);
      return this.backreference(this.referTo(group, offset), offset);
    }
    const opener = scanner.takeToken(/[<'{]/y)?.[0] ?? '';
    const number = letter === 'g' ? this.groupNumber(offset) : undefined;
    const closer = CLOSERS[opener];
    if (number === undefined ? !closer : closer && scanner.takeRaw() !== closer) {
      scanner.fail(`\\${letter} needs a group, as in \\${letter}{name}`, offset);
    }
    const group = this.referTo(number ?? this.groupName(closer, offset), offset);
    if (letter === 'g' && closer && opener !== '{') return this.recursion(offset);
    return group === 0 ? scanner.fail('There is no group 0', offset) : this.backreference(group, offset);
  }

  private referTo(group: number | string, offset: number): number | string {
    this.references.push([group, offset]);
    return group;
  }

  /** With a sign, it counts from the last group. */
  private groupNumber(offset: number): number | undefined {
    const [, sign, digits] = this.scanner.takeToken(/([+-]?)(\d+)/y) ?? [];
    if (!sign) return digits === undefined ? undefined : Number(digits);
    const group = this.lastGroup + (sign === '+' ? Number(digits) : 1 - Number(digits));
    return Number(digits) > 0 && group > 0 ? group : this.scanner.fail('There is no such group', offset);
  }

  /** Takes the closer too. */
  private groupName(closer: string, offset: number): string {
    const { scanner } = this;
    const name = scanner.takeToken(scanner.has(Flag.UNICODE) ? /[\w\x80-\uffff]*/y : /\w*/y)![0];
    const isIn = (set: string, character: string): boolean => property(set)!.has(character.codePointAt(0)!);
    const valid = /^\w*$/.test(name)
      ? /^\D/.test(name)
      : [...name].every((c, i) => c === '_' || isIn('L', c) || (i > 0 && isIn('Nd', c)));
    if (valid && scanner.takeRaw() === closer && UTF8_BYTES.encode(name).length <= MAX_NAME_BYTES)
      return name;
    return scanner.fail(
      `A group name is a word of up to ${MAX_NAME_BYTES} bytes that begins with no digit, and ends in ${closer}`,
      offset,
    );
  }

  private standIn(what: string, offset: number): Expression {
    this.scanner.refuse(`${what} is not modelled`, offset);
    const standIn: Expression = { kind: 'shorthand', body: EMPTY };
    this.unmeasured.add(standIn);
    return standIn;
  }

  private recursion(offset: number): Expression {
    return this.standIn('Recursion, or a call of a group as a subroutine,', offset);
  }

  protected opening(offset: number): Wrap | Expression | undefined {
    const { scanner } = this;
    const opened =
      scanner.raw() === '*'
        ? this.verb(offset)
        : scanner.takeToken(/\?/y)
          ? this.extension(offset)
          : this.bareGroup(offset);
    if (typeof opened === 'function' && scanner.depth >= MAX_NESTING)
      scanner.fail(`PCRE nests at most ${MAX_NESTING} groups`, offset);
    return opened;
  }

  private bareGroup(offset: number): Wrap {
    return this.scanner.has(Flag.NO_AUTO_CAPTURE) ? this.plainGroup(offset) : this.capture(undefined, offset);
  }

  private verb(offset: number): Wrap | Expression | undefined {
    const { scanner } = this;
    const verb = scanner.takeToken(VERB);
    if (verb) {
      const standIn = this.standIn(`The verb (*${verb[1] ?? 'MARK'})`, offset);
      return verb[1] === 'ACCEPT' || !this.startsQuantifier() ? standIn : undefined;
    }
    const name = scanner.takeToken(/\*(\w+):/y)?.[1] ?? '';
    const signs = NAMED_ASSERTIONS.get(name);
    if (signs) return this.lookaround(signs, offset);
    if (!/^(?:a?sr|(?:atomic_)?script_run)$/.test(name)) scanner.fail('PCRE has no such verb', offset);
    scanner.refuse('A script run is not modelled', offset);
    return this.plainGroup(offset);
  }

  private lookaround(signs: string, offset: number): Wrap {
    if (signs.endsWith('*')) this.scanner.refuse('A non-atomic lookaround is not modelled', offset);
    return this.assertion(signs, offset, (body) => this.lookbehinds.push({ body, offset }));
  }

  /** Takes what follows `(?`. */
  private extension(offset: number): Wrap | Expression | undefined {
    const { scanner } = this;
    const signs = scanner.takeToken(/<?[=!*]|>/y)?.[0];
    if (signs) return this.lookaround(signs, offset);
    const opener = scanner.takeToken(/P?(<)|(')/y)?.[0].at(-1);
    if (opener) return this.namedGroup(this.groupName(CLOSERS[opener], offset), offset);
    if (scanner.takeToken(/P=/y))
      return this.backreference(this.referTo(this.groupName(')', offset), offset), offset);
    if (scanner.takeToken(/\|/y)) return this.branchReset(offset);
    if (scanner.raw() === '(') return this.conditional(offset);
    if (scanner.takeToken(CALLOUT)) return void this.standIn('A callout', offset);

    if (scanner.takeToken(/P>|&/y)) this.referTo(this.groupName(')', offset), offset);
    else if (scanner.sees(/[+-]?\d+\)/y)) {
      this.referTo(this.groupNumber(offset)!, offset);
      scanner.at++;
    } else if (!scanner.takeToken(/R\)/y)) return this.flagGroup(offset);
    return this.recursion(offset);
  }

  private namedGroup(name: string, offset: number): Wrap {
    const { scanner } = this;
    const earlier = this.groups[this.lastGroup];
    if (earlier !== undefined && earlier !== name)
      scanner.fail('Groups with one number cannot have two names', offset);
    if (earlier === undefined && this.names.has(name) && !scanner.has(Flag.DUPLICATE_NAMES)) {
      scanner.fail(`There is already a group named ${name}`, offset);
    }
    return this.capture(name, offset);
  }

  /** In `(?|…)`, each alternative numbers its groups from the same start. */
  private branchReset(offset: number): Wrap {
    this.resets.push({ depth: this.scanner.depth + 1, lastGroup: this.lastGroup });
    return (body) => {
      this.lastGroup = Math.max(this.resets.pop()!.lastGroup, highestGroup(body));
      return this.plainGroup(offset)(body);
    };
  }

  /** An assertion as the condition is left to be read as the first item of the body. */
  private conditional(offset: number): Wrap {
    const { scanner } = this;
    const standIn = this.standIn('A conditional group', offset);
    if (
      !scanner.sees(/\((?:\?(?:<?[=!]|[C#])|\*[a-z])/y) &&
      !scanner.takeToken(/\((?:DEFINE|R\d*|VERSION>?=\d+(?:\.\d\d?)?)\)/y)
    ) {
      scanner.at++;
      const closer = CLOSERS[scanner.takeToken(/[<']|R&/y)?.[0] ?? ''];
      const group = (closer ? undefined : this.groupNumber(offset)) ?? this.groupName(closer ?? ')', offset);
      if (group === 0 || ((closer || typeof group === 'number') && scanner.takeRaw() !== ')')) {
        scanner.fail('PCRE has no such condition', offset);
      }
      this.referTo(group, offset);
    }
    return (body) =>
      body.kind === 'choice' && body.items.length > 2
        ? scanner.fail('A conditional group has at most two branches', offset)
        : Object.assign(standIn, { body });
  }

  private flagGroup(offset: number): Wrap | undefined {
    const { scanner } = this;
    const [, caret, added, removed = '', end] =
      scanner.takeToken(/(\^?)([imnsxJU]*)(?:(?<!\^\w*)-([imnsxJU]*))?([:)])/y) ??
      scanner.fail('PCRE has no such kind of group or inline flag', offset);
    const more = added.includes('xx') ? Flag.EXTENDED_MORE : 0;
    const less = removed.includes('x') || (added.includes('x') && !more) ? Flag.EXTENDED_MORE : 0;
    const kept = caret ? scanner.flags & ~RESET_BY_CARET : scanner.flags;
    scanner.flags =
      (kept | bitsOfLetters(added, INLINE_LETTERS)! | more) &
      ~(bitsOfLetters(removed, INLINE_LETTERS)! | less);
    return end === ':' ? this.plainGroup(offset) : undefined;
  }
}

function highestGroup(expression: Expression): number {
  return partsOf(expression).reduce(
    (most, part) => Math.max(most, highestGroup(part)),
    expression.kind === 'group' ? expression.index : 0,
  );
}
