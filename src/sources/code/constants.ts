/** The strings that expressions stand for, in languages whose variables count as constants if they are bound just once. */
import type { SyntaxNode } from '@lezer/common';
import { groupBy, type Literal } from '../occurrence.js';
import { MAX_CONSTANT_DEPTH, sum } from '../script/script.js';

/** One place that gives a name a value. */
export interface Binding {
  readonly name: string;
  /** The node in all of which the name has this meaning; none for the whole file. */
  readonly scope: SyntaxNode | undefined;
  /** None if it is not plain to see, as for a parameter or `+=`. */
  readonly value?: SyntaxNode;
}

export interface StringLiteral extends Literal {
  readonly lostEscapes?: readonly string[];
}

/** What an expression is: a literal, other expressions and text joined, or a name. */
export type Meaning =
  | StringLiteral
  | { readonly parts: readonly (SyntaxNode | string)[] }
  | { readonly name: string; readonly scopes: readonly (SyntaxNode | undefined)[] }
  | undefined;

export interface Text {
  readonly value: string;
  /** Those of the expression itself, and not of its constants. */
  readonly literals: readonly Literal[];
  readonly lostEscapes: readonly string[];
}

export class Constants {
  private readonly bindings: Map<string, Binding[]>;
  private readonly texts = new Map<SyntaxNode, Text | undefined>();

  constructor(
    bindings: readonly Binding[],
    private readonly meaningOf: (node: SyntaxNode) => Meaning,
  ) {
    this.bindings = groupBy(bindings, ({ name, scope }) => `${scope?.from} ${name}`);
  }

  /** The expression that a constant's name stands for; any other expression as it is. */
  resolve(node: SyntaxNode): SyntaxNode {
    for (
      let hops = 0, value;
      hops < MAX_CONSTANT_DEPTH && (value = this.valueOf(this.meaningOf(node)));
      hops++
    )
      node = value;
    return node;
  }

  text(node: SyntaxNode, depth = 0): Text | undefined {
    const meaning = depth < MAX_CONSTANT_DEPTH ? this.meaningOf(node) : undefined;
    if (!meaning) return undefined;
    if ('range' in meaning)
      return { value: meaning.value, literals: [meaning], lostEscapes: meaning.lostEscapes ?? [] };
    if ('name' in meaning) {
      const value = this.valueOf(meaning);
      // A constant that refers to itself finds the `undefined`.
      if (value && !this.texts.has(value))
        this.texts.set(value, undefined).set(value, this.text(value, depth + 1));
      const text = value && this.texts.get(value);
      return text && { ...text, literals: [] };
    }
    const parts = meaning.parts.map((part) =>
      typeof part === 'string' ? { value: part, literals: [], lostEscapes: [] } : this.text(part, depth + 1),
    );
    const value = sum(['', ...parts.map((part) => part?.value)]) as string | undefined;
    if (value === undefined) return undefined;
    return {
      value,
      literals: parts.flatMap((part) => part!.literals),
      lostEscapes: [...new Set(parts.flatMap((part) => part!.lostEscapes))],
    };
  }

  /** The first of its scopes that binds a name decides. */
  private valueOf(meaning: Meaning): SyntaxNode | undefined {
    if (!meaning || !('name' in meaning)) return undefined;
    const found = meaning.scopes
      .map((scope) => this.bindings.get(`${scope?.from} ${meaning.name}`))
      .find(Boolean);
    return found?.length === 1 ? found[0].value : undefined;
  }
}
