/** Builds the term of a JavaScript pattern from regexpp's events, on a stack of finished terms. */
import { ALL, CharSet } from '../../charset/char-set.js';
import { LimitError, NonRegularError, type Place, UnsupportedError } from '../../errors.js';
import { canMatchBackwards } from '../../ir/passes/backwards.js';
import type { Program } from '../../ir/program.js';
import type { ReferenceRule, Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { PatternText, Purpose } from '../dialect.js';
import { ClassReader } from './class-reader.js';
import {
  classTerm,
  complement,
  differenceOf,
  escapeSet,
  folded,
  intersectionOf,
  LINE_TERMINATOR,
  type Members,
} from './classes.js';
import { readCommonSyntax } from './common-syntax.js';
import { checkedFlags, type Scope, scopeOf } from './flags.js';
import { type Listener, validate } from './validate.js';

type Modifiers = Pick<Scope, 'ignoreCase' | 'multiline' | 'dotAll'>;

export function translate(pattern: PatternText, purpose: Purpose): Program {
  const flags = checkedFlags(pattern);
  const scope = scopeOf(flags);
  purpose.terms.budget.read(pattern.source);
  const translator = read(pattern.source, scope, purpose);
  return {
    term: purpose.resolve?.(translator.result()) ?? translator.result(),
    unit: scope.unit,
    groups: translator.groups,
    sticky: flags.includes('y'),
  };
}

function read(source: string, scope: Scope, purpose: Purpose): Translator {
  if (scope.unit === 'code-unit') {
    const translator = new Translator(source, scope, purpose);
    if (readCommonSyntax(source, translator)) return translator;
  }
  const translator = new Translator(source, scope, purpose);
  // A name can be used before its group.
  if (purpose.resolve && source.includes('\\k')) validate(source, scope, translator);
  validate(source, scope, translator);
  return translator;
}

class Translator implements Listener {
  readonly ecmaVersion = 2025;
  groups: (string | undefined)[] = [];
  /** Those of an earlier reading of the source. */
  private knownGroups: readonly (string | undefined)[] = [];
  private readonly terms: Terms;
  private readonly ordered: boolean;
  private readonly captures: boolean;
  private readonly classes: ClassReader;
  private stack: Term[] = [];
  /** Where in `stack` each open disjunction and alternative begins. */
  private readonly starts: number[] = [];
  private readonly outerScopes: Scope[] = [];
  private readonly openGroups: number[] = [];
  private nameUses: Map<string, number> | undefined;
  private lookarounds = 0;
  /** Held back until the whole pattern is known to be valid. */
  private refusal: Error | undefined;

  constructor(
    private readonly source: string,
    private scope: Scope,
    private readonly purpose: Purpose,
  ) {
    this.terms = purpose.terms;
    this.ordered = purpose.mode === 'exec' || purpose.resolve !== undefined;
    this.captures = purpose.captures;
    this.classes = new ClassReader(purpose.terms.budget);
  }

  result(): Term {
    if (this.refusal) throw this.refusal;
    return this.stack[0];
  }

  onPatternEnter(): void {
    this.stack = [];
    this.knownGroups = this.groups;
    this.groups = [];
    this.lookarounds = 0;
  }

  onDisjunctionEnter(start: number): void {
    this.terms.budget.nest(this.starts.length / 2, this.source, start);
    this.starts.push(this.stack.length);
  }

  onDisjunctionLeave(): void {
    const start = this.starts.pop()!;
    if (this.stack.length - start > 1)
      this.stack.push(this.terms.choice(this.stack.splice(start), this.ordered));
  }

  onAlternativeEnter(): void {
    this.starts.push(this.stack.length);
  }

  onAlternativeLeave(): void {
    const start = this.starts.pop()!;
    if (this.stack.length - start !== 1) this.stack.push(this.terms.sequence(this.stack.splice(start)));
  }

  onGroupEnter(): void {
    this.outerScopes.push(this.scope);
  }

  onAddModifiers(_start: number, _end: number, modifiers: Modifiers): void {
    this.modify(modifiers, true);
  }

  onRemoveModifiers(_start: number, _end: number, modifiers: Modifiers): void {
    this.modify(modifiers, false);
  }

  onGroupLeave(): void {
    this.scope = this.outerScopes.pop()!;
  }

  onCapturingGroupEnter(_start: number, name: string | null): void {
    if (name !== null) {
      // regexpp holds a name against each of its earlier uses, at each level of nesting.
      const uses = (this.nameUses ??= new Map()).get(name) ?? 0;
      this.nameUses.set(name, uses + 1);
      this.terms.budget.spend(uses * this.starts.length ** 2);
    }
    this.openGroups.push(this.groups.push(name ?? undefined));
  }

  onCapturingGroupLeave(): void {
    const index = this.openGroups.pop()!;
    if (this.captures) this.stack.push(this.terms.capture(this.stack.pop()!, index));
  }

  onQuantifier(start: number, end: number, min: number, max: number, greedy: boolean): void {
    const body = this.stack.pop()!;
    if (this.source[start] === '{') this.checkCount(start, end, min, max, body);
    this.stack.push(
      this.terms.writtenRepeat(start, body, min, max, !this.ordered ? 'any' : greedy ? 'greedy' : 'lazy'),
    );
  }

  onLookaroundAssertionLeave(start: number, _end: number, kind: string, negated: boolean): void {
    const body = this.stack.pop()!;
    if (kind === 'lookbehind' && !negated && !canMatchBackwards(body)) {
      const reason =
        'Captures in a lookbehind are not modelled where it repeats something that can be empty, or ' +
        'counts beyond 100; captures: false (--no-captures) compares the overall match';
      this.refusal ??= new UnsupportedError(reason, this.place(start));
    }
    this.terms.budget.suspect(++this.lookarounds, 'the number of lookarounds', this.source, start);
    this.stack.push(this.terms.look(body, kind === 'lookbehind', negated));
  }

  onEdgeAssertion(_start: number, _end: number, kind: 'start' | 'end'): void {
    const { scope, terms } = this;
    const inside = scope.multiline ? complement(LINE_TERMINATOR, scope) : ALL[scope.unit];
    this.stack.push(terms.look(terms.set(inside), kind === 'start', true));
  }

  onWordBoundaryAssertion(_start: number, _end: number, _kind: 'word', negated: boolean): void {
    const { terms } = this;
    const word = terms.set(escapeSet('word', false, this.scope));
    const afterWord = terms.sequence([terms.lookbehind(word), terms.lookahead(word, !negated)]);
    const afterOther = terms.sequence([terms.lookbehind(word, true), terms.lookahead(word, negated)]);
    this.stack.push(terms.table.choice([afterWord, afterOther], false));
  }

  onBackreference(start: number, _end: number, group: number | string): void {
    const { terms, scope } = this;
    if (!this.purpose.resolve) {
      if (!(this.refusal instanceof NonRegularError)) this.refusal = new NonRegularError(this.place(start));
      return void this.stack.push(terms.empty);
    }
    const rule: ReferenceRule = {
      name: `js ${scope.ignoreCase && scope.unit}`,
      forgives: true,
      ignoresCase: scope.ignoreCase,
      matching: (character) => folded(CharSet.of(character), scope),
    };
    // Of the groups that share a name, at most one has a value.
    const indexes =
      typeof group === 'number'
        ? [group]
        : this.knownGroups.flatMap((name, i) => (name === group ? i + 1 : []));
    this.stack.push(terms.sequence(indexes.map((index) => terms.table.reference(index, rule))));
  }

  onCharacter(_start: number, _end: number, value: number): void {
    if (this.classes.depth > 0) this.classes.add(value);
    else if (!this.scope.ignoreCase) this.stack.push(this.terms.character(value));
    else this.stack.push(this.terms.set(folded(CharSet.range(value, value), this.scope)));
  }

  onAnyCharacterSet(): void {
    this.emit({ characters: complement(this.scope.dotAll ? CharSet.EMPTY : LINE_TERMINATOR, this.scope) });
  }

  onEscapeCharacterSet(
    _start: number,
    _end: number,
    kind: 'digit' | 'space' | 'word',
    negated: boolean,
  ): void {
    this.emit({ characters: escapeSet(kind, negated, this.scope) });
  }

  onUnicodePropertyCharacterSet(
    start: number,
    end: number,
    _kind: 'property',
    _key: string,
    _value: string | null,
    negated: boolean,
    strings: boolean,
  ): void {
    const { classes, scope } = this;
    const expression = this.source.slice(start + 3, end - 1);
    if (strings) this.emit(classes.propertyOfStrings(expression, scope, this.place(start)));
    else this.emit(classes.property(expression, negated, scope, this.place(start)));
  }

  onCharacterClassEnter(start: number): void {
    this.terms.budget.nest(this.starts.length / 2 + this.classes.depth, this.source, start);
    this.classes.open();
  }

  onCharacterClassRange(_start: number, _end: number, first: number, last: number): void {
    this.classes.range(first, last, this.scope);
  }

  onClassIntersection(): void {
    this.classes.combine(intersectionOf, this.scope);
  }

  onClassSubtraction(): void {
    this.classes.combine(differenceOf, this.scope);
  }

  onCharacterClassLeave(start: number, _end: number, negated: boolean): void {
    this.emit(this.classes.close(negated, this.scope, this.place(start)));
  }

  onClassStringDisjunctionEnter(): void {
    this.classes.open();
  }

  onStringAlternativeEnter(): void {
    this.classes.open();
  }

  onStringAlternativeLeave(): void {
    this.classes.closeString(this.scope);
  }

  onClassStringDisjunctionLeave(start: number, end: number): void {
    this.onCharacterClassLeave(start, end, false);
  }

  private emit(members: Members): void {
    if (this.classes.depth > 0) this.classes.add(members);
    else this.stack.push(classTerm(this.terms, members, this.scope, this.ordered));
  }

  private modify(named: Modifiers, value: boolean): void {
    const { ignoreCase, multiline, dotAll } = this.scope;
    this.scope = {
      ...this.scope,
      ignoreCase: named.ignoreCase ? value : ignoreCase,
      multiline: named.multiline ? value : multiline,
      dotAll: named.dotAll ? value : dotAll,
    };
  }

  private checkCount(start: number, end: number, min: number, max: number, body: Term): void {
    const text = this.source.slice(start, end);
    const count = text.includes(',}') ? min : max;
    if (count > Number.MAX_SAFE_INTEGER) {
      const reason =
        'No verdict: this count is 2^53 or more, which no option allows; write {n,} for "no bound".';
      this.refusal ??= new LimitError(reason, this.place(start));
    }
    this.terms.budget.suspect(count * Math.max(1, body.minLength), `the repeat ${text}`, this.source, start);
  }

  private place(offset: number): Place {
    return { pattern: this.source, offset };
  }
}
