/** A file as one of Lezer's grammars has parsed it. Nothing in it is run. */
import type { SyntaxNode, Tree } from '@lezer/common';
import type { Doubt, Reading } from '../occurrence.js';
import type { Range, SourceFile } from '../source-file.js';

const ERROR = '⚠';

export class CodeTree {
  private readonly byKind = new Map<string, SyntaxNode[]>();

  constructor(
    readonly file: SourceFile,
    readonly tree: Tree,
  ) {
    const cursor = tree.cursor();
    do {
      const nodes = this.byKind.get(cursor.name);
      if (nodes) nodes.push(cursor.node);
      else this.byKind.set(cursor.name, [cursor.node]);
    } while (cursor.next());
  }

  /** The nodes of one kind, such as `Annotation`, in the order of the file. */
  all(kind: string): readonly SyntaxNode[] {
    return this.byKind.get(kind) ?? [];
  }

  textOf(node: SyntaxNode): string {
    return this.file.text.slice(node.from, node.to);
  }

  /** A dotted name, without any spaces in it. */
  nameOf(node: SyntaxNode): string {
    return this.textOf(node).replace(/\s/g, '');
  }

  get isValid(): boolean {
    return this.all(ERROR).length === 0;
  }

  /**
   * The parser reads on after an error, and its grammar lacks some new syntax. So an error is worth a word only if
   * it may have cost a pattern: on the line of a call, or where one that the text shows is not among those `seen`.
   */
  readingOf(
    found: Omit<Reading, 'comments'>,
    language: string,
    call: RegExp,
    seen: readonly SyntaxNode[],
  ): Reading {
    const { file } = this;
    const comments = ['Comment', 'LineComment', 'BlockComment'].flatMap((kind) => this.all(kind));
    const lines = new Set(seen.flatMap(({ from, to }) => [file.lineOf(from), file.lineOf(to)]));
    for (const { from } of this.all(ERROR)) lines.delete(file.lineOf(from));
    const doubts = (this.isValid ? [] : [...file.text.matchAll(call)])
      .filter(
        ({ index }) =>
          !lines.has(file.lineOf(index)) &&
          !/Comment|String|TextBlock/.test(this.tree.resolve(index, 1).name),
      )
      .map(({ index }): Doubt => ({
        site: { file, start: index, end: index, pattern: '' },
        code: 'PARSE',
        message: `Cannot parse the ${language} code around this pattern`,
      }));
    found.occurrences.sort((a, b) => a.start - b.start);
    return { ...found, comments: comments.map(rangeOf), doubts };
  }
}

export function rangeOf({ from, to }: SyntaxNode): Range {
  return [from, to];
}

/** The children of a node, without punctuation and comments: for an argument list, its arguments. */
export function partsOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (!/^[(){}[\],.;]$|Comment$/.test(child.name)) parts.push(child);
  }
  return parts;
}

/** A node and all that lies in it, in the order of the file. */
export function nodesIn(root: SyntaxNode): SyntaxNode[] {
  const nodes = [root];
  for (const cursor = root.cursor(); cursor.next() && cursor.from < root.to;) nodes.push(cursor.node);
  return nodes;
}

export function isBroken(node: SyntaxNode): boolean {
  return node.getChild(ERROR) !== null;
}

export function enclosing(node: SyntaxNode, kinds: RegExp): SyntaxNode | undefined {
  let at = node.parent;
  while (at && !kinds.test(at.name)) at = at.parent;
  return at ?? undefined;
}

/** The nodes of some kinds around one, the nearest first, and last `undefined` for the file. */
export function scopesAround(node: SyntaxNode, kinds: RegExp, nearest = kinds): (SyntaxNode | undefined)[] {
  const scopes = [enclosing(node, nearest)];
  for (let last; (last = scopes.at(-1));) scopes.push(enclosing(last, kinds));
  return scopes;
}

/** Lezer makes a new object for each visit to a node. */
export function isSame(a: SyntaxNode | null | undefined, b: SyntaxNode): boolean {
  return a?.from === b.from && a.to === b.to;
}
