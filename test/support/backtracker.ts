/**
 * The oracle for cost: a plain backtracking matcher that counts its steps. It follows the specification with no
 * shortcut, and asks V8 only what one character or one anchor does.
 */
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import type { JsPattern } from './v8.js';

type Spans = readonly (readonly [number, number] | undefined)[];

/** What remains to be matched. */
type Task =
  | { node: AST.Node; next?: Task }
  | { close: number; from: number; next?: Task }
  | { repeat: AST.Quantifier; done: number; from?: number; next?: Task };

class TooManySteps extends Error {}

export class Backtracker {
  private readonly tree: AST.Pattern;
  private readonly unicode: boolean;
  private readonly groups: AST.CapturingGroup[] = [];
  private readonly leaves = new Map<AST.Node, RegExp>();
  private input = '';
  private steps = 0;
  private maxSteps = Infinity;

  /** With `java`, a group whose name begins with `atomic` is one, and an empty iteration ends its loop. */
  constructor(
    private readonly pattern: JsPattern,
    private readonly java = false,
  ) {
    const { source, flags } = pattern;
    this.unicode = /[uv]/.test(flags);
    const syntax = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    this.tree = new RegExpParser().parsePattern(source, 0, source.length, syntax);
    const collect = (node) => {
      if (node.type === 'CapturingGroup') this.groups.push(node);
      if (node.type !== 'CharacterClass')
        (node.alternatives ?? node.elements ?? [node.element]).filter(Boolean).forEach(collect);
    };
    collect(this.tree);
  }

  /** One search: the span of the match and of each group. `steps` is `Infinity` beyond the limit. */
  search(input: string, maxSteps = Infinity, from = 0): { steps: number; spans?: Spans } {
    [this.input, this.steps, this.maxSteps] = [input, 0, maxSteps];
    try {
      for (let at = from; at <= input.length; at += this.widthAt(at, true)) {
        const first = { node: this.tree, next: { close: 0, from: at } };
        const found = this.run(first, at, [undefined, ...this.groups.map(() => undefined)], true);
        if (found || this.pattern.flags.includes('y')) return { steps: this.steps, spans: found?.spans };
      }
      return { steps: this.steps };
    } catch (error) {
      if (error instanceof TooManySteps) return { steps: Infinity };
      throw error;
    }
  }

  private run(first: Task, start: number, captured: Spans, forwards: boolean) {
    const choices: [Task | undefined, number, Spans][] = [[first, start, captured]];
    for (let choice; (choice = choices.pop());) {
      if (++this.steps > this.maxSteps) throw new TooManySteps();
      const [task, at, spans] = choice;
      if (!task) return { at, spans };
      choices.push(...this.follow(task, at, spans, forwards).reverse());
    }
    return undefined;
  }

  /** Where one step can lead, the preferred way first. */
  private follow(
    task: Task,
    at: number,
    spans: Spans,
    forwards: boolean,
  ): [Task | undefined, number, Spans][] {
    const { next } = task;
    if ('close' in task)
      return [[next, at, spans.with(task.close, forwards ? [task.from, at] : [at, task.from])]];
    if ('repeat' in task) {
      const { repeat, done, from } = task;
      if (from === at && (this.java || done > repeat.min)) return this.java ? [[next, at, spans]] : [];
      const cleared = spans.map((span, i) => {
        const { start = -1 } = this.groups[i - 1] ?? {};
        return start >= repeat.start && start < repeat.end ? undefined : span;
      });
      const again = { node: repeat.element, next: { repeat, done: done + 1, from: at, next } };
      const ways: [Task | undefined, number, Spans][] = [];
      if (done < repeat.max) ways.push([again, at, cleared]);
      if (done >= repeat.min) ways.push([next, at, spans]);
      return repeat.greedy ? ways : ways.reverse();
    }
    const { node } = task;
    const each = (alternatives: AST.Alternative[], then: Task | undefined) =>
      alternatives.map((alternative): [Task, number, Spans] => [
        { node: alternative, next: then },
        at,
        spans,
      ]);
    const firstOf = ({ alternatives }, direction: boolean) =>
      this.run({ node: { type: 'Group', alternatives } as AST.Group }, at, spans, direction);
    switch (node.type) {
      case 'Pattern':
      case 'Group':
        return each(node.alternatives, next);
      case 'CapturingGroup': {
        if (!this.java || !node.name?.startsWith('atomic')) {
          return each(node.alternatives, { close: this.groups.indexOf(node) + 1, from: at, next });
        }
        const found = firstOf(node, forwards);
        return found ? [[next, found.at, found.spans]] : [];
      }
      case 'Alternative': {
        const lastFirst = forwards ? node.elements.toReversed() : node.elements;
        return [[lastFirst.reduce((then, element) => ({ node: element, next: then }), next), at, spans]];
      }
      case 'Quantifier':
        return [[{ repeat: node, done: 0, next }, at, spans]];
      case 'Assertion': {
        if (!('alternatives' in node)) return this.holds(node, at) ? [[next, at, spans]] : [];
        const found = firstOf(node, node.kind === 'lookahead');
        return !found === node.negate ? [[next, at, found?.spans ?? spans]] : [];
      }
      default: {
        const to = forwards ? at + this.widthAt(at, true) : at - this.widthAt(at, false);
        return to >= 0 && this.holds(node, Math.min(at, to)) ? [[next, to, spans]] : [];
      }
    }
  }

  private holds(leaf: AST.Node, at: number) {
    if (leaf.type === 'Backreference' || leaf.raw.includes('\\q{'))
      throw new Error(`No oracle for ${leaf.raw}`);
    const source = leaf.raw === '\\' ? '\\\\' : leaf.raw;
    if (!this.leaves.has(leaf))
      this.leaves.set(leaf, new RegExp(source, `${this.pattern.flags.replace(/[dgy]/g, '')}y`));
    const regexp = this.leaves.get(leaf)!;
    regexp.lastIndex = at;
    return regexp.test(this.input);
  }

  private widthAt(at: number, forwards: boolean) {
    return this.unicode && this.input.codePointAt(forwards ? at : at - 2)! > 0xffff ? 2 : 1;
  }
}
