/** URL route templates as dialects. A route covers the whole path, so `spans`, `full` and `test` agree. */
import { PatternSyntaxError } from '../../errors.js';
import type { Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import type { PatternText, Purpose, Syntax } from '../dialect.js';
import { ant } from './ant.js';
import { express } from './express.js';
import { express4 } from './express4.js';
import { jaxrs } from './jaxrs.js';
import { groupName } from './names.js';
import { type Framework, Parts, type Route } from './route.js';
import { spring } from './spring.js';

const FRAMEWORKS = { ant, spring, jaxrs, express, express4 } satisfies Record<string, Framework>;

export type RouteDialect = keyof typeof FRAMEWORKS;

export const ROUTE_DIALECTS = Object.keys(FRAMEWORKS) as readonly RouteDialect[];

export function isRouteDialect(dialect: string): dialect is RouteDialect {
  return Object.hasOwn(FRAMEWORKS, dialect);
}

/** A route made ready for one request's path. */
export interface RouteOnPath {
  readonly program: Program;
  /** What the program reads in place of the path. */
  readonly text: string;
  /** The variable that each group holds, from group 1. */
  readonly names: readonly string[];
  /** The value of a variable that took this span of the text. */
  valueOf(start: number, end: number): string;
}

export function routeOnPath(
  dialect: RouteDialect,
  pattern: PatternText,
  path: string,
  purpose: Purpose,
): RouteOnPath {
  const template = templateOf(pattern);
  const reading = FRAMEWORKS[dialect].read(template, path);
  const route = FRAMEWORKS[dialect].translate(template, { ...purpose, reading });
  const { text, standIn } = reading;
  return {
    program: { ...programOf(purpose.terms, route), sticky: true },
    text,
    names: route.names,
    valueOf(start, end) {
      const value = text.slice(start, end);
      return standIn === undefined ? value : value.replaceAll(String.fromCharCode(standIn), '/');
    },
  };
}

export function routeSyntax(dialect: RouteDialect): Syntax {
  return {
    key: (pattern) => `${dialect}:${templateOf(pattern)}`,
    translate: (pattern, purpose) => ({
      ...programOf(purpose.terms, FRAMEWORKS[dialect].translate(templateOf(pattern), purpose)),
      write: FRAMEWORKS[dialect].write,
    }),
    prepare: (pattern, path, purpose) => routeOnPath(dialect, pattern, path, purpose),
  };
}

function templateOf({ source, flags }: PatternText): string {
  if (flags) throw new PatternSyntaxError('A route takes no flags', { pattern: String(flags), offset: 0 });
  return source;
}

function programOf(terms: Terms, { term, unit, names }: Route): Program {
  const parts = new Parts(terms, unit);
  return {
    term: parts.join(parts.start, term, parts.end),
    unit,
    groups: names.map(groupName),
    sticky: false,
  };
}
