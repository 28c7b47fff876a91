import { oneOf } from '../one-of.js';
import type { PatternText, Syntax } from './dialect.js';
import { java } from './java/index.js';
import { js } from './js/index.js';
import { routeSyntax } from './routes/index.js';

/** Every dialect, by the name that users give it. */
export const SYNTAXES = {
  js,
  java,
  ant: routeSyntax('ant'),
  spring: routeSyntax('spring'),
  jaxrs: routeSyntax('jaxrs'),
  express: routeSyntax('express'),
} satisfies Record<string, Syntax>;

export type Dialect = keyof typeof SYNTAXES;

export const DIALECTS = Object.keys(SYNTAXES) as readonly Dialect[];

/** The dialect that a caller's value names. Otherwise a `TypeError` that calls it `name`. */
export function dialectNamed(value: unknown, name: string): Dialect {
  return oneOf(value, DIALECTS, name);
}

/** A pattern in the one form that all code below the API takes. */
export interface PatternSpec extends PatternText {
  readonly dialect: Dialect;
}
