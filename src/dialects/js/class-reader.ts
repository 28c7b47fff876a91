/** Gathers the members of a character class from regexpp's events, innermost operands first. */
import type { Budget } from '../../budget.js';
import { CharSet } from '../../charset/char-set.js';
import { propertySet } from '../../charset/properties.js';
import { stringProperty } from '../../charset/string-properties.js';
import { PatternSyntaxError, type Place, UnsupportedError } from '../../errors.js';
import { complement, folded, type Members, propertyEscapeSet, stringMembers, unionOf } from './classes.js';
import type { Scope } from './flags.js';

/** A number is a character that may yet turn out to be the end of a range, or part of a string. */
type Operand = Members | number;

/** Each becomes a set of its own before the class unites them. */
const BYTES_PER_CHARACTER = 600;
/** Charged whether or not an earlier question has read the property, so that answers do not depend on those. */
const WORK_PER_PROPERTY = 200_000;
/** So that a small budget still serves an ordinary pattern. */
const FREE_PROPERTIES = 20;

export class ClassReader {
  private properties: Set<string> | undefined;
  private readonly operands: Operand[] = [];
  /** Where the operands of each open class, `\q{…}` or string begin. */
  private readonly starts: number[] = [];

  constructor(private readonly budget: Budget) {}

  get depth(): number {
    return this.starts.length;
  }

  open(): void {
    this.starts.push(this.operands.length);
  }

  add(operand: Operand): void {
    if (typeof operand === 'number') this.budget.allocate(BYTES_PER_CHARACTER);
    else this.charge(operand);
    this.operands.push(operand);
  }

  /** Replaces the characters just added, among them the hyphen outside `v`, with their range. */
  range(first: number, last: number, scope: Scope): void {
    this.operands.length -= scope.unicodeSets ? 2 : 3;
    this.add({ characters: this.fold(CharSet.range(first, last), scope) });
  }

  combine(operation: (a: Members, b: Members) => Members, scope: Scope): void {
    const [a, b] = this.operands.splice(-2).map((operand) => this.members(operand, scope));
    this.add(operation(a, b));
  }

  closeString(scope: Scope): void {
    this.add(stringMembers(this.operands.splice(this.starts.pop()!) as number[], scope));
  }

  close(negated: boolean, scope: Scope, place: Place): Members {
    const operands = this.operands.splice(this.starts.pop()!);
    const members = unionOf(operands.map((operand) => this.members(operand, scope)));
    if (!negated) return members;
    // regexpp overlooks strings in a class that starts with a range.
    if (members.strings) throw new PatternSyntaxError('Negated character class may contain strings', place);
    return { characters: complement(members.characters, scope) };
  }

  property(expression: string, negated: boolean, scope: Scope, place: Place): Members {
    const properties = (this.properties ??= new Set());
    if (!properties.has(expression) && properties.size >= FREE_PROPERTIES)
      this.budget.spend(WORK_PER_PROPERTY);
    properties.add(expression);
    const set = propertySet(expression);
    if (!set) throw new PatternSyntaxError('Invalid property name', place);
    this.budget.spend(scope.ignoreCase ? 20_000 : 0);
    return this.charge({ characters: propertyEscapeSet(set, negated, scope) });
  }

  propertyOfStrings(name: string, scope: Scope, place: Place): Members {
    const property = stringProperty(name);
    if (!property) {
      const remedy = 'update the package regenerate-unicode-properties';
      throw new UnsupportedError(
        `There is no list of ${name} for this engine's Unicode version; ${remedy}`,
        place,
      );
    }
    this.budget.spend(property.strings.length * (scope.ignoreCase ? 150 : 50));
    const strings = property.strings.map((text) => Array.from(text, (c) => c.codePointAt(0)!));
    const operands = strings.map((codePoints) => this.charge(stringMembers(codePoints, scope)));
    return unionOf([{ characters: folded(property.characters, scope), strings: new Set() }, ...operands]);
  }

  private members(operand: Operand, scope: Scope): Members {
    return typeof operand === 'number'
      ? { characters: folded(CharSet.range(operand, operand), scope) }
      : operand;
  }

  private fold(range: CharSet, scope: Scope): CharSet {
    if (scope.ignoreCase) this.budget.spend(Math.min(range.size, 3000));
    return folded(range, scope);
  }

  private charge(members: Members): Members {
    const size = members.characters.bounds.length + 8 * (members.strings?.size ?? 0);
    this.budget.spend(2 * size);
    this.budget.allocate(8 * size);
    return members;
  }
}
