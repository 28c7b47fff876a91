/** Follows a compiled pattern through its file, to the methods that it is used with. Variables are known by name. */
import type { SyntaxNode } from '@lezer/common';
import { groupBy, type Usage, type Use } from '../occurrence.js';
import { type CodeTree, nodesIn } from './tree.js';

/** What the code around a value does with it: uses it, makes it part of a larger value, or keeps it under a name. */
export type Step =
  | Use
  | { readonly into: SyntaxNode }
  | { readonly name: string; readonly within?: SyntaxNode; readonly isPrivate?: boolean }
  | undefined;

export class Uses {
  private references: Map<string, SyntaxNode[]> | undefined;

  /** `kinds` are those of the nodes that hold a name. */
  constructor(
    private readonly code: CodeTree,
    private readonly kinds: readonly string[],
    private readonly stepFrom: (node: SyntaxNode) => Step,
  ) {}

  /** `text` is the expression that gives the pattern, and `value` the call that compiles it, or else its one use. */
  of(text: SyntaxNode, value: SyntaxNode | Use): Usage {
    const uses = new Set<Use>(typeof value === 'string' ? [value] : []);
    const pending = typeof value === 'string' ? [] : [value];
    const followed = new Set<string>();
    let holder: Usage | undefined;
    for (const node of pending) {
      const step = node.parent ? this.stepFrom(node) : undefined;
      if (typeof step === 'string') uses.add(step);
      else if (step && 'into' in step) pending.push(step.into);
      else if (step && !followed.has(`${step.name} ${step.within?.from}`)) {
        const { name, within, isPrivate } = step;
        followed.add(`${name} ${within?.from}`);
        holder ??= { name, exported: !within && !isPrivate };
        for (const other of this.named(name)) {
          if (!within || (within.from <= other.from && other.to <= within.to)) pending.push(other);
        }
      }
    }
    return { ...holder, uses: [...uses], sharesText: this.sharesText(text) };
  }

  private sharesText(text: SyntaxNode): boolean {
    const names = nodesIn(text).filter(
      ({ name, nextSibling }) => this.kinds.includes(name) && !/^(?:\.|::)$/.test(nextSibling?.name ?? ''),
    );
    // One more is the name where it is defined.
    return names.some((node) => this.named(this.code.textOf(node)).length > 2);
  }

  private named(name: string): readonly SyntaxNode[] {
    const { code, kinds } = this;
    this.references ??= groupBy(
      kinds.flatMap((kind) => code.all(kind)),
      (node) => code.textOf(node),
    );
    return this.references.get(name) ?? [];
  }
}
