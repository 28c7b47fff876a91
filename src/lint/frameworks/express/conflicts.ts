/** Express tries routes in the order of their registration, so one is dead if earlier ones take all its paths. */
import { isValid } from '../../../diagnosis/signs.js';
import type { PatternSpec } from '../../../dialects/index.js';
import { type Routing, translateExpress } from '../../../dialects/routes/express.js';
import { translateExpress4 } from '../../../dialects/routes/express4.js';
import { Parts } from '../../../dialects/routes/route.js';
import { printable } from '../../../printable.js';
import type { SourceFile } from '../../../sources/source-file.js';
import { attempt } from '../../analysis/quota.js';
import type { Context } from '../../rule.js';
import { type Endpoint, nameAndPlace, nameOf, orSkip, type RouteContext } from '../endpoint.js';
import { PathSet, type Recipe, recipeOf } from '../path-sets.js';
import type { Handlers } from './handlers.js';
import type { Scope } from './syntax.js';

/** What is known of the handlers that run before the last. */
export interface Guards {
  /** Whether a request may be handed on to later routes. */
  readonly passes?: boolean;
  /** Those whose code is not in their file, each with the module that it comes from. */
  readonly unseenGuards?: readonly { readonly from: string; readonly module?: string }[];
}

export interface ExpressRoute extends Endpoint, Guards {
  /** A template of either version or a RegExp, without the prefix of its router. */
  readonly spec: PatternSpec;
  /** The handlers of one call, or of one `route()`, share this number. Layers are tried in its order. */
  readonly layer: number;
  /** Set if the code of its last handler is not in its file. */
  readonly unseen?: { readonly name: string; readonly module?: string };
  readonly scope?: Scope;
  /** It is no route of this router, and only takes requests from those that are. */
  readonly isRival?: boolean;
  /** It takes all that lies below its path too, as `use` does. */
  readonly isPrefix?: boolean;
}

export interface Version {
  readonly dialect: 'express' | 'express4';
  /** Whether the routes may as well be for Express 4. */
  readonly isGuess?: boolean;
}

export interface ExpressRouter extends Version {
  readonly routing: Routing;
  /** The template at which it is mounted, if that is known. */
  readonly prefix: string;
  /** In the order in which they are tried. */
  readonly routes: readonly ExpressRoute[];
}

const MIDDLEWARE_NAME =
  /^(?:auth(?:enticated?|ori[sz]ed?)?|(?:require|validate|check|ensure|verify)s?)(?![a-z])|(?:^m|M)iddlewares?$|Auth$/;
/** Express 4 accepts these too, but nobody would write them for it. */
const ONLY_FOR_5 = /\{[/.:*]|\/\*\w+$/;

/** By the settings, or else by `package.json`, or else by the syntax of the routes. */
export function versionOf(context: RouteContext, file: SourceFile, routes: readonly ExpressRoute[]): Version {
  const given = context.dialectOf(file);
  if (given === 'express' || given === 'express4') return { dialect: given };
  const major = context.project.majorVersion(file.name, 'express');
  if (major) return { dialect: major < 5 ? 'express4' : 'express' };
  const templates = routes.map(({ spec }) => spec).filter(({ dialect }) => dialect !== 'js');
  if (templates.some((spec) => !isValid(spec) && isValid({ ...spec, dialect: 'express4' })))
    return { dialect: 'express4' };
  return { dialect: 'express', isGuess: !templates.some(({ source }) => ONLY_FOR_5.test(source)) };
}

export function judgeExpress(context: Context, router: ExpressRouter, handlers: Handlers): void {
  const { routes, dialect } = router;
  const pathsOf = (route: ExpressRoute, version = dialect): PathSet =>
    new PathSet(recipeFor(route, router.routing, version), context.maxStates);
  const known = routes.flatMap((route) => {
    const paths = route.isRival
      ? attempt(() => pathsOf(route))
      : orSkip(context, route.site, () => pathsOf(route));
    const { unseen } = route;
    const passes = unseen && handlers.passes(route.site.file.name, unseen.module, unseen.name);
    const seen = passes === undefined ? {} : { unseen: undefined, passes: passes || route.passes };
    return paths instanceof PathSet ? [{ ...route, ...seen, paths }] : [];
  });
  context.each([...known.entries()], ([i, route]) => {
    const rivals = route.isRival ? [] : known.slice(0, i).filter((earlier) => precedes(earlier, route));
    const found = orSkip(context, route.site, () => route.paths.takers(rivals));
    if (!found) return;
    const [first, ...others] = found.by;
    const input = exampleOf(context, router) + found.path;
    const more = others.length === 0 ? 'takes' : `and ${others.length} more take`;
    const isGuarded = found.by.some(({ unseenGuards = [] }) =>
      unseenGuards.some(({ from, module }) => handlers.maySkipRoute(from, module)),
    );
    const isUnseen = found.by.some(({ unseen }) => unseen);
    const holdsIn4 = (): boolean =>
      !!pathsOf(route, 'express4').takers(found.by.map((one) => ({ paths: pathsOf(one, 'express4') })));
    const isOnly5 = !!router.isGuess && attempt(holdsIn4) !== true;
    const provisos = [
      isGuarded && "a guard calls next('route')",
      isUnseen && `${others.length === 0 ? 'its handler' : 'one of their handlers'} calls next()`,
      isOnly5 && 'this is Express 4',
    ].filter(Boolean);
    context.report({
      message:
        `${nameOf(route)} is never reached: the earlier ${first.isPrefix ? 'use of ' : ''}${nameAndPlace(first, route)} ${more} ` +
        `all its requests, such as ${printable(input)}${provisos.length > 0 ? `, unless ${provisos.join(' or ')}` : ''}`,
      sites: [route.site, ...found.by.map(({ site }) => site)],
      witness: { input },
      minor: isGuarded || isOnly5,
      severity: isUnseen ? 'warning' : undefined,
    });
  });
}

/** Whether `earlier` keeps any request of `later` that it matches. */
function precedes(earlier: ExpressRoute, later: ExpressRoute): boolean {
  const [[first], [second]] = [earlier.methods, later.methods];
  // A GET route answers HEAD too, unless the same `route()` has a handler for that.
  const answersHead = first === 'GET' && second === 'HEAD' && earlier.layer !== later.layer;
  if (earlier.passes || (first !== undefined && first !== second && !answersHead)) return false;
  // A guard and its handler are often registered one after the other, on one path.
  if (MIDDLEWARE_NAME.test(earlier.unseen?.name ?? '') && earlier.site.pattern === later.site.pattern)
    return false;
  // The paths of one array share their handler.
  if (earlier.layer === later.layer && earlier.site.start !== later.site.start) return false;
  if (!earlier.scope || !later.scope) return true;
  const [outer, inner] = [earlier.scope.range, later.scope.range];
  return earlier.scope.owner === later.scope.owner && outer[0] <= inner[0] && inner[1] <= outer[1];
}

function recipeFor(
  { spec, isPrefix }: Pick<ExpressRoute, 'spec' | 'isPrefix'>,
  routing: Routing,
  dialect: Version['dialect'],
): Recipe {
  if (spec.dialect === 'js') return recipeOf(spec);
  const keepsSlashes = !isPrefix && (dialect === 'express4' || routing.strict || spec.source === '/');
  const source = keepsSlashes ? spec.source : withoutLastSlashes(spec.source);
  return (terms) => {
    const translate = dialect === 'express4' ? translateExpress4 : translateExpress;
    const { term, unit } = translate(
      source,
      { terms, captures: false },
      isPrefix ? { ...routing, strict: true } : routing,
    );
    const parts = new Parts(terms, unit);
    return { term: parts.join(term, isPrefix ? parts.rest() : terms.empty, parts.end), unit };
  };
}

export function withoutLastSlashes(template: string): string {
  return template.replace(/(?<!\/)\/+$/, '');
}

/** A path that a router's prefix matches. */
function exampleOf({ maxStates }: Context, { prefix, dialect }: ExpressRouter): string {
  if (!/[:*{(?+\\]/.test(prefix)) return prefix;
  const recipe = recipeFor(
    { spec: { source: prefix, flags: '', dialect } },
    { caseSensitive: true, strict: true },
    dialect,
  );
  const path = attempt(() => new PathSet(recipe, maxStates).escape([]).path);
  return typeof path === 'string' ? withoutLastSlashes(path) : '';
}
