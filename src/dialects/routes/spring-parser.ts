/** Reads a template as Spring's `PathPatternParser` does, rejecting what it rejects. */
import type { Budget } from '../../budget.js';
import { PatternSyntaxError } from '../../errors.js';
import { Flag } from '../java/flags.js';
import { globPieces, variableOf } from './glob.js';
import { javaIs } from './names.js';
import { PastedRegex, type Variable, variablesOf } from './pieces.js';

export type Element =
  | { readonly kind: 'slash' }
  /** A segment of text and `?`. */
  | { readonly kind: 'text'; readonly text: string }
  /** A segment that is just `*`. */
  | { readonly kind: 'star' }
  /** A segment that is one variable, or any other mix of text, wildcards and variables. */
  | { readonly kind: 'variable' | 'mixed'; readonly text: string; readonly regex: PastedRegex }
  /** `**` or `{*name}`, with the slash before it. */
  | { readonly kind: 'segments'; readonly variable?: Variable };

export function parseSpring(template: string, budget: Budget): Element[] {
  budget.read(template);
  return new Parser(template, budget).parse();
}

export function variablesIn(element: Element): Variable[] {
  if (element.kind === 'segments') return element.variable ? [element.variable] : [];
  return 'regex' in element ? variablesOf(element.regex.pieces) : [];
}

class Parser {
  private at = 0;
  private hasSegments = false;

  constructor(
    private readonly template: string,
    private readonly budget: Budget,
  ) {}

  parse(): Element[] {
    const elements: Element[] = [];
    const names = new Set<string>();
    while (this.at < this.template.length) {
      if (this.template[this.at] === '/') {
        elements.push({ kind: 'slash' });
        this.at++;
        continue;
      }
      const element = this.segment();
      if (element.kind === 'segments') elements.pop();
      elements.push(element);
      for (const { name, offset } of variablesIn(element)) {
        if (names.has(name)) this.fail(`The variable '${name}' is declared twice`, offset);
        names.add(name);
      }
    }
    return elements;
  }

  private segment(): Element {
    const { template } = this;
    const start = this.at;
    /** The `[start, end)` of each variable. */
    const braces: [number, number][] = [];
    while (this.at < template.length && template[this.at] !== '/') {
      if (template[this.at] === '}') this.fail('This } closes no variable', this.at);
      if (template[this.at] === '{') braces.push([this.at, this.skipVariable()]);
      else this.at++;
    }
    const text = template.slice(start, this.at);
    if (text === '**') return this.segments(start);
    if (text === '*') return { kind: 'star' };
    if (braces.length === 0 && !text.includes('*')) return { kind: 'text', text };

    const whole = braces[0]?.[0] === start && braces[0][1] === this.at;
    const starred = braces.find(([offset]) => template[offset + 1] === '*');
    if (starred && !whole) this.fail('{*name} must be a whole segment', starred[0]);
    if (starred) return this.segments(start, variableOf(text.slice(2, -1), start));

    const pieces = whole ? [variableOf(text.slice(1, -1), start)] : globPieces(text, start);
    const regex = new PastedRegex(template, pieces, Flag.DOTALL, this.budget, whole);
    regex.forbidInnerGroups();
    return { kind: whole ? 'variable' : 'mixed', text, regex };
  }

  private segments(start: number, variable?: Variable): Element {
    if (this.hasSegments) this.fail('A template can have only one ** or {*name}', start);
    if (start > 1 && this.at < this.template.length) {
      this.fail(
        '** and {*name} can stand only at the start or the end. The dialect ant allows ** here',
        start,
      );
    }
    this.hasSegments = true;
    return { kind: 'segments', variable };
  }

  /** From a `{` to just past its `}`, which it returns. */
  private skipVariable(): number {
    const { template } = this;
    const open = this.at++;
    const starred = template[this.at] === '*';
    const first = starred ? ++this.at : this.at;
    for (let unit; (unit = template[this.at]) !== '}'; this.at++) {
      if (unit === undefined || unit === '/') this.fail('This { is never closed', open);
      if (unit === ':' && !starred) return this.skipRegex(open);
      if (this.at === first) {
        if (!javaIs('JavaIdentifierStart', unit))
          this.fail("A variable's name cannot start with this", this.at);
      } else if (unit !== '-' && !javaIs('JavaIdentifierPart', unit)) {
        this.fail("A variable's name cannot hold this character", this.at);
      }
    }
    return ++this.at;
  }

  private skipRegex(open: number): number {
    const { template } = this;
    if (template[++this.at] === '}') this.fail('A regex must follow the colon', this.at);
    for (let depth = 1; this.at < template.length; this.at++) {
      const unit = template[this.at];
      if (unit === '\\') this.at++;
      else if (unit === '{') depth++;
      else if (unit === '}' && --depth === 0) return ++this.at;
      else if (unit === '/')
        this.fail('A variable ends at a slash. To take several segments, use {*name}', this.at);
    }
    return this.fail('This { is never closed', open);
  }

  private fail(reason: string, offset: number): never {
    throw new PatternSyntaxError(reason, { pattern: this.template, offset });
  }
}
