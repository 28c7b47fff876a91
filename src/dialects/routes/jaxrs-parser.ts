/** Reads the value of a JAX-RS `@Path` as Jersey does, rejecting what it rejects. */
import type { Budget } from '../../budget.js';
import { PatternSyntaxError, UnsupportedError } from '../../errors.js';
import { javaIs } from './names.js';
import { PastedRegex, type Piece, type Variable } from './pieces.js';

/** Reluctant, as the specification has it. */
const DEFAULT_REGEX = '[^/]+?';
/** What a path cannot hold as it is. An escape that is already there is kept. */
const TO_ENCODE = /%(?![\dA-Fa-f]{2})|[^\w.~!$&'()*+,;=:@/%-]/gu;

/** The pieces start with a slash and have lost one at the end. Their text is percent-encoded. */
export function parseJaxrs(template: string, budget: Budget): PastedRegex {
  budget.read(template);
  return new PastedRegex(template, new Parser(template, budget).parse(), 0, budget);
}

class Parser {
  private at = 0;
  /** For each name so far, whether it has a regex of its own. */
  private readonly constrained = new Map<string, boolean>();

  constructor(
    private readonly template: string,
    private readonly budget: Budget,
  ) {}

  parse(): Piece[] {
    const { template } = this;
    const pieces: Piece[] = [];
    for (let lead = template.startsWith('/') ? '' : '/'; ; lead = '') {
      const offset = this.at;
      const open = template.indexOf('{', offset);
      const written = lead + template.slice(offset, open < 0 ? undefined : open);
      const text = this.encoded(open < 0 ? written.replace(/\/$/, '') : written, offset);
      if (text) pieces.push({ kind: 'text', offset, text });
      if (open < 0) return pieces;
      pieces.push(this.variable(open));
    }
  }

  private encoded(text: string, offset: number): string {
    try {
      return text.replace(TO_ENCODE, encodeURIComponent);
    } catch {
      throw new UnsupportedError('A lone surrogate has no percent-encoding', {
        pattern: this.template,
        offset,
      });
    }
  }

  private variable(offset: number): Variable {
    const { template } = this;
    this.at = offset + 1;
    this.skipSpace();
    const start = this.at;
    for (let unit; (unit = template[this.at]) !== undefined; this.at++) {
      if (!(this.at > start ? '_-.' : '_').includes(unit) && !javaIs('LetterOrDigit', unit)) break;
    }
    const name = template.slice(start, this.at);
    if (template[this.at] === ' ') this.skipSpace();
    const next = template[this.at];
    if (next === undefined) this.fail('This { is never closed', offset);
    if (!name) this.fail("A variable's name must start with a letter, a digit or _", start);
    if (next !== ':' && next !== '}') this.fail("Only : or } can follow a variable's name", this.at);
    this.at++;

    const own = next === ':' ? this.regex(offset) : undefined;
    const regex = own?.regex ?? DEFAULT_REGEX;
    const variable = { kind: 'variable', offset, name, regex, regexOffset: own?.regexOffset } as const;
    // Jersey compiles each regex by itself first.
    if (own) new PastedRegex(template, [variable], 0, this.budget, true);
    if (this.constrained.has(name) && (own || this.constrained.get(name))) {
      this.fail(`The variable '${name}' is declared twice, so it can have no regex`, offset);
    }
    this.constrained.set(name, own !== undefined);
    return variable;
  }

  /** Braces are counted whether they are escaped or not. */
  private regex(open: number): { regex: string; regexOffset: number } | undefined {
    const { template } = this;
    let start = this.at;
    for (let depth = 1; depth > 0; this.at++) {
      if (this.at === template.length) this.fail('This { is never closed', open);
      if (template[this.at] === '{') depth++;
      else if (template[this.at] === '}') depth--;
    }
    let end = this.at - 1;
    while (start < end && template[start] <= ' ') start++;
    while (start < end && template[end - 1] <= ' ') end--;
    return start < end ? { regex: template.slice(start, end), regexOffset: start } : undefined;
  }

  private skipSpace(): void {
    while (this.at < this.template.length && javaIs('Whitespace', this.template[this.at])) this.at++;
  }

  private fail(reason: string, offset: number): never {
    throw new PatternSyntaxError(reason, { pattern: this.template, offset });
  }
}
