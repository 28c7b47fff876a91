/** Spring picks the most specific mapping that matches, and throws if the best two tie. */
import { PatternSyntaxError } from '../../../errors.js';
import { printable } from '../../../printable.js';
import { attempt } from '../../analysis/quota.js';
import type { Context } from '../../rule.js';
import { type Endpoint, HTTP_METHODS, nameAndPlace, nameOf, orSkip } from '../endpoint.js';
import { PathSet, recipeOf } from '../path-sets.js';
import {
  areSame,
  compareConditions,
  type Conditions,
  mayAccept,
  type Request,
  spelled,
  tyingRequest,
} from './conditions.js';
import { antOrder, type Order, pathPatternOrder } from './order.js';

export type SpringDialect = 'spring' | 'ant';

export interface Controller {
  /** Its `@Profile` and `@Conditional…` annotations, as written. */
  readonly guards: readonly string[];
  /** What may keep its mappings apart from those of other classes, and from any other, as the end of "unless …". */
  readonly prefixDoubt?: string;
  readonly doubt?: string;
}

export interface Mapping extends Endpoint {
  readonly template: string;
  readonly conditions: Conditions;
  readonly controller: Controller;
  /** The same object for all templates of one handler. */
  readonly handler: object;
}

interface Known extends Mapping {
  readonly paths: PathSet;
  /** Up to any `**`: the text of each plain segment, and `undefined` for the others. */
  readonly segments: readonly (string | undefined)[];
}

interface Tie {
  readonly method: string;
  readonly path: string;
  readonly request: Request;
}

export function judgeSpring(context: Context, mappings: readonly Mapping[], dialect: SpringDialect): void {
  const order = dialect === 'ant' ? antOrder() : pathPatternOrder();
  const known = mappings.flatMap((mapping): Known[] => {
    const { site, template } = mapping;
    const build = (): PathSet =>
      new PathSet(recipeOf({ source: template, flags: '', dialect }), context.maxStates);
    const paths = attempt(build);
    if (paths instanceof PathSet) return [{ ...mapping, paths, segments: plainSegments(template) }];
    // The entries of lists have the rule `invalid`.
    if (!(paths instanceof PatternSyntaxError)) context.skip(site, paths);
    else if (!('spec' in site))
      context.report({ message: `Spring throws for ${nameOf(mapping)}: ${paths.reason}`, sites: [site] });
    return [];
  });
  const reported = new Set<object>();
  context.each([...known.entries()], ([i, later]) => {
    const near = known.filter((other) => other !== later && mayMeet(other, later));
    const before = new Set(known.slice(0, i));
    // One that is sure comes first, since a handler is reported once.
    const rivals = near.filter(
      (other) => before.has(other) && other.handler !== later.handler && mayRunTogether(other, later),
    );
    for (const earlier of rivals.sort((a, b) => Number(!!doubtOn(a, later)) - Number(!!doubtOn(b, later)))) {
      if (reported.has(later.handler)) return;
      const tie = orSkip(context, later.site, () => tieOf(earlier, later, near, order));
      if (!tie) continue;
      reported.add(later.handler);
      const { query, rest } = spelled(tie.request);
      const input = encodeURI(tie.path).replaceAll(';', '%3B') + query;
      const request = printable(`${tie.method} ${input}${rest}`);
      const doubt = doubtOn(earlier, later);
      const message = isCopy(earlier, later)
        ? `${nameOf(later)} repeats ${nameAndPlace(earlier, later)}, so Spring cannot choose a handler for ${request}`
        : `${nameOf(later)} ties with ${nameAndPlace(earlier, later)}, so Spring throws on ${request}`;
      context.report({
        message: doubt ? `${message}, unless ${printable(doubt)}` : message,
        sites: [later.site, earlier.site],
        witness: { input },
        minor: !!doubt,
      });
    }
  });
}

function isCopy(a: Mapping, b: Mapping): boolean {
  return (
    a.template === b.template &&
    String(a.methods) === String(b.methods) &&
    areSame(a.conditions, b.conditions)
  );
}

/** A class without a guard runs beside one of any profile. Two with different guards may never meet. */
function mayRunTogether({ controller: a }: Mapping, { controller: b }: Mapping): boolean {
  const isAlone = a.guards.length === 0 || b.guards.length === 0;
  return String(a.guards) === String(b.guards) || (isAlone && !/MissingBean/.test(`${a.guards}${b.guards}`));
}

function doubtOn({ controller: a }: Mapping, { controller: b }: Mapping): string | undefined {
  if (a.doubt || a === b) return a.doubt;
  const isConditional = String(a.guards) !== String(b.guards) && /Conditional/.test(`${a.guards}${b.guards}`);
  return (
    a.prefixDoubt ?? b.prefixDoubt ?? (isConditional ? 'its condition keeps one of them out' : undefined)
  );
}

/** A request that both match, and no better mapping does. */
function tieOf(a: Known, b: Known, near: readonly Known[], order: Order): Tie | undefined {
  const request = order(a.template, b.template) === 0 ? tyingRequest(a.conditions, b.conditions) : undefined;
  if (!request) return undefined;
  const templatesOf = ({ handler }: Known): string[] =>
    [b, ...near].filter((one) => one.handler === handler).map(({ template }) => template);
  const shared = templatesOf(a).filter((template) => templatesOf(b).includes(template));
  // A mapping that names the method beats one that names none.
  const namesNone = a.methods.length === 0 && b.methods.length === 0;
  for (const method of namesNone ? HTTP_METHODS : a.methods.filter((one) => b.methods.includes(one))) {
    const rivals = near.filter((other) => {
      const isNamed = other.methods.includes(method);
      if (other === a || (!isNamed && other.methods.length > 0)) return false;
      // Of two handlers that tie, the one with more templates that match wins.
      if (other.handler === a.handler || other.handler === b.handler) return !shared.includes(other.template);
      if (!mayAccept(other.conditions, request)) return false;
      const rank = order(other.template, a.template) || compareConditions(other.conditions, a.conditions);
      return rank < 0 || (rank === 0 && namesNone && isNamed);
    });
    const { path } = a.paths.escape(rivals, [b.paths]);
    if (path !== undefined) return { method, path, request };
  }
  return undefined;
}

function plainSegments(template: string): (string | undefined)[] {
  const segments = template.split('/').filter((segment) => segment !== '');
  const end = segments.findIndex(
    (segment) => segment === '**' || segment.startsWith('{*') || segment.endsWith('\\'),
  );
  return segments
    .slice(0, end < 0 ? undefined : end)
    .map((segment) => (/[*?{]/.test(segment) ? undefined : segment));
}

/** False only if no tidy path matches both. */
function mayMeet({ segments: a }: Known, { segments: b }: Known): boolean {
  return a.every((text, i) => text === undefined || b[i] === undefined || text === b[i]);
}
