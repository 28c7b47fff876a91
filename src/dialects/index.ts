import { oneOf } from '../one-of.js';
import type { PatternText, Syntax } from './dialect.js';
import { go } from './go/index.js';
import { java, java25 } from './java/index.js';
import { js } from './js/index.js';
import { pcre } from './pcre/index.js';
import { python } from './python/index.js';
import { routeSyntax } from './routes/index.js';

/** Every dialect, by the name that users give it. */
export const SYNTAXES = {
  js,
  java,
  java25,
  python,
  pcre,
  go,
  ant: routeSyntax('ant'),
  spring: routeSyntax('spring'),
  jaxrs: routeSyntax('jaxrs'),
  express: routeSyntax('express'),
  express4: routeSyntax('express4'),
} satisfies Record<string, Syntax>;

export type Dialect = keyof typeof SYNTAXES;

export const DIALECTS = Object.keys(SYNTAXES) as readonly Dialect[];

/** Other names that people give the dialects, in lower case. */
const ALIASES: Readonly<Record<string, string | undefined>> = {
  javascript: 'js',
  ecmascript: 'js',
  typescript: 'js',
  ts: 'js',
  node: 'js',
  java17: 'java',
  jdk: 'java',
  jdk17: 'java',
  jdk25: 'java25',
  py: 'python',
  python3: 'python',
  php: 'pcre',
  pcre2: 'pcre',
  preg: 'pcre',
  golang: 'go',
  re2: 'go',
  'jax-rs': 'jaxrs',
  express5: 'express',
};

/** The dialect that a name stands for, in any case of letters. */
export function findDialect(name: string): Dialect | undefined {
  const lower = name.toLowerCase();
  return DIALECTS.find((dialect) => dialect === lower || dialect === ALIASES[lower]);
}

/** The dialect that a caller's value names. Otherwise a `TypeError` that calls it `name`. */
export function dialectNamed(value: unknown, name: string): Dialect {
  return (typeof value === 'string' && findDialect(value)) || oneOf(value, DIALECTS, name);
}

/** A pattern in the one form that all code below the API takes. */
export interface PatternSpec extends PatternText {
  readonly dialect: Dialect;
}
