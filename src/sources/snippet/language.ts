import type { Method } from '../occurrence.js';

/** The pattern that some code stands for. `flags` is absent where the code is only a string. */
export interface Snippet {
  readonly source: string;
  readonly flags?: string | number;
  /** The escapes in its strings that the language drops the backslash of, such as `\d` in JavaScript. */
  readonly lostEscapes?: readonly string[];
  /** How the code matches it, if it does. */
  readonly method?: Method;
}

/** How to read code of one programming language. Nothing in it is run. */
export interface SnippetLanguage {
  readonly name: string;
  /** Whether the text is meant as code, rather than as the inside of a string. */
  isCode(text: string): boolean;
  /** The inside of an ordinary string, with its quotes put back. */
  quoted(text: string): string;
  /** Every pattern that the code gives; none if it is invalid, or not constant. A route may be any call's first argument. */
  read(code: string, isRoute: boolean): Snippet[];
}

export function inDoubleQuotes(text: string): string {
  return `"${text.replace(/\\[^]|["\n\r]/g, (token) => (token.length > 1 ? token : JSON.stringify(token).slice(1, -1)))}"`;
}
