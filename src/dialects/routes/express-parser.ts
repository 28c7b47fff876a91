/** Reads a template as path-to-regexp 8.4 does, rejecting what it rejects. */
import type { Budget } from '../../budget.js';
import { PatternSyntaxError } from '../../errors.js';
import { isIdentifierCharacter } from './names.js';

export interface Text {
  readonly kind: 'text';
  readonly text: string;
}

/** `:name` or `*name`. */
export interface Variable {
  readonly kind: 'parameter' | 'wildcard';
  readonly name: string;
  readonly offset: number;
}

/** `{…}`. */
export interface Optional {
  readonly kind: 'optional';
  readonly tokens: readonly Token[];
}

export type Token = Text | Variable | Optional;

/** The template with each optional part present or absent. One that is present comes before its tokens. */
export type Combination = readonly Token[];

export interface Template {
  readonly tokens: readonly Token[];
  /** In the order in which they are tried. The first has every token. */
  readonly combinations: readonly Combination[];
}

const MAX_COMBINATIONS = 256;
const TOO_MANY = `The optional parts make more than ${MAX_COMBINATIONS} combinations`;

const ADVICE: Readonly<Record<string, string | undefined>> = {
  '?': 'write an optional part as {…}',
  '+': 'take several segments with *name',
  '(': 'it has no embedded regexes',
};

export function isVariable(token: Token): token is Variable {
  return token.kind === 'parameter' || token.kind === 'wildcard';
}

export function parseExpress(template: string, budget: Budget): Template {
  budget.read(template);
  return new Parser(template, budget).parse();
}

class Parser {
  private at = 0;
  private readonly openings = new Map<Token, number>();

  constructor(
    private readonly template: string,
    private readonly budget: Budget,
  ) {}

  parse(): Template {
    const tokens = this.tokens(0);
    const combinations = this.combine(tokens);
    for (const combination of combinations) {
      const leaves = combination.filter((token) => token.kind !== 'optional');
      const second = leaves.filter((token, i) => i > 0 && isVariable(leaves[i - 1])).find(isVariable);
      if (second)
        this.fail(`Some text must come between '${second.name}' and the variable before it`, second.offset);
    }
    return { tokens, combinations };
  }

  /** Up to the end of the template, or past the `}` of the part that was just opened. */
  private tokens(depth: number): Token[] {
    const open = this.at - 1;
    if (depth >= MAX_COMBINATIONS) this.fail(TOO_MANY, open);
    const tokens: Token[] = [];
    let text = '';
    const endText = (): void => {
      if (text) tokens.push({ kind: 'text', text });
      text = '';
    };
    for (;;) {
      const offset = this.at;
      const character = this.take();
      if (!character && depth > 0) this.fail('This { is never closed', open);
      if (!character || (character === '}' && depth > 0)) break;
      if (character === '\\') text += this.take() || this.fail('Nothing follows this backslash', offset);
      else if (character === ':' || character === '*') {
        endText();
        tokens.push({ kind: character === ':' ? 'parameter' : 'wildcard', name: this.name(offset), offset });
      } else if (character === '{') {
        endText();
        tokens.push({ kind: 'optional', tokens: this.tokens(depth + 1) });
        this.openings.set(tokens.at(-1)!, offset);
      } else if ('}()[]+?!'.includes(character)) {
        const advice = ADVICE[character] ? `; ${ADVICE[character]}` : '';
        this.fail(
          `Express 5 reserves ${character}${advice}. For the character itself, write \\${character}`,
          offset,
        );
      } else text += character;
    }
    endText();
    return tokens;
  }

  private name(offset: number): string {
    let name = '';
    if (this.peek() === '"') {
      const quote = this.at++;
      for (let character; (character = this.take()) !== '"';) {
        name += (character === '\\' ? this.take() : character) || this.fail('This " is never closed', quote);
      }
    } else while (this.peek() && isIdentifierCharacter(this.peek(), !name)) name += this.take();
    const mark = this.template[offset];
    return name || this.fail(`A name must follow ${mark}. For the character itself, write \\${mark}`, offset);
  }

  /** Present comes before absent, and the leftmost part changes last. */
  private combine(tokens: readonly Token[]): Token[][] {
    let combinations: Token[][] = [[]];
    for (const token of tokens) {
      if (token.kind === 'optional') {
        const ways = [...this.combine(token.tokens).map((inner) => [token, ...inner]), []];
        if (combinations.length * ways.length > MAX_COMBINATIONS)
          this.fail(TOO_MANY, this.openings.get(token)!);
        combinations = combinations.flatMap((before) => ways.map((way) => before.concat(way)));
        this.budget.spend(combinations.length * combinations[0].length);
      } else for (const combination of combinations) combination.push(token);
      this.budget.allocate(8 * combinations.length);
    }
    return combinations;
  }

  private peek(): string {
    return this.at < this.template.length ? String.fromCodePoint(this.template.codePointAt(this.at)!) : '';
  }

  private take(): string {
    const character = this.peek();
    this.at += character.length;
    return character;
  }

  private fail(reason: string, offset: number): never {
    throw new PatternSyntaxError(reason, { pattern: this.template, offset });
  }
}
