/** What the readers of routes hand to the rule, and how the rule speaks of it. */
import { RegexEquivError } from '../../errors.js';
import { placeOf, type Site } from '../../sources/source-file.js';
import { attempt } from '../analysis/quota.js';
import type { Context } from '../rule.js';
import { brief } from '../rules/common.js';

/** What reading routes takes, as against judging them. */
export type RouteContext = Pick<Context, 'project' | 'dialectOf' | 'skip' | 'passOver'>;

/** One template of one handler. */
export interface Endpoint {
  /** Its `pattern` is the whole template, with any prefix. */
  readonly site: Site;
  /** The HTTP methods that it names, in upper case. With none, it takes them all. */
  readonly methods: readonly string[];
}

/** In the order in which one is picked for an example. */
export const HTTP_METHODS = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'HEAD', 'OPTIONS', 'TRACE'];

export function nameOf({ site, methods }: Endpoint): string {
  return `${methods.join(',')} ${brief(site.pattern)}`.trimStart();
}

export function nameAndPlace(endpoint: Endpoint, here: Endpoint): string {
  return `${nameOf(endpoint)} (${placeOf(endpoint.site, here.site)})`;
}

/** The result of some work on a route. If there is none, the route is listed as skipped. */
export function orSkip<T>(context: Context, site: Site, work: () => T): T | undefined {
  const result = attempt(work);
  if (!(result instanceof RegexEquivError)) return result;
  // The entries of lists have the rule `invalid`.
  if (result.code !== 'SYNTAX') context.skip(site, result);
  else if (!('spec' in site)) {
    context.skip(site, {
      code: result.code,
      reason: `${brief(site.pattern)} is no valid route: ${result.reason}`,
    });
  }
  return undefined;
}

export function skipUnknown(context: RouteContext, site: Site): void {
  context.skip(site, {
    code: 'UNSUPPORTED',
    reason: "This route's path is not a constant, so it is not checked",
  });
}

/** Compares lists of numbers, the first difference deciding. */
export function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}
