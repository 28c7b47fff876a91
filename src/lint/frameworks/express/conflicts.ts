/** Express tries routes in the order of their registration, so one is dead if earlier ones take all its paths. */
import type { PatternSpec } from '../../../dialects/index.js';
import { type Routing, translateExpress } from '../../../dialects/routes/express.js';
import { Parts } from '../../../dialects/routes/route.js';
import { printable } from '../../../printable.js';
import type { Range } from '../../../sources/source-file.js';
import { attempt } from '../../analysis/quota.js';
import type { Context } from '../../rule.js';
import { type Endpoint, nameAndPlace, nameOf, orSkip } from '../endpoint.js';
import { PathSet, type Recipe, recipeOf } from '../path-sets.js';

export interface ExpressRoute extends Endpoint {
  /** A template or a RegExp, without the prefix of its router. */
  readonly spec: PatternSpec;
  /** The handlers of one call, or of one `route()`, share this number. Layers are tried in its order. */
  readonly layer: number;
  /** Whether its handler may hand a request on to later routes. */
  readonly passes?: boolean;
  /** Set if the code of its last handler cannot be seen. */
  readonly unseen?: { readonly isNamedAsMiddleware: boolean };
  /** The function that registers it, and the part of that which cannot run without registering it. */
  readonly scope?: { readonly owner: number; readonly range: Range };
}

export interface ExpressRouter {
  readonly routing: Routing;
  /** The template at which it is mounted, if that is known. */
  readonly prefix: string;
  /** In the order in which they are tried. */
  readonly routes: readonly ExpressRoute[];
}

export function judgeExpress(context: Context, { routing, prefix, routes }: ExpressRouter): void {
  const known = routes.flatMap((route) => {
    const paths = orSkip(
      context,
      route.site,
      () => new PathSet(recipeFor(route.spec, routing), context.maxStates),
    );
    return paths ? [{ ...route, paths }] : [];
  });
  context.each([...known.entries()], ([i, route]) => {
    const rivals = known.slice(0, i).filter((earlier) => precedes(earlier, route));
    const found = orSkip(context, route.site, () => route.paths.takers(rivals));
    if (!found) return;
    const [first, ...others] = found.by;
    const input = exampleOf(context, prefix) + found.path;
    const more = others.length === 0 ? 'takes' : `and ${others.length} more take`;
    const whose = others.length === 0 ? 'its handler' : 'one of their handlers';
    const caveat = found.by.some(({ unseen }) => unseen) ? `, unless ${whose} calls next()` : '';
    context.report({
      message:
        `${nameOf(route)} is never reached: the earlier ${nameAndPlace(first, route)} ${more} ` +
        `all its requests, such as ${printable(input)}${caveat}`,
      sites: [route.site, ...found.by.map(({ site }) => site)],
      witness: { input },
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
  if (earlier.unseen?.isNamedAsMiddleware && earlier.site.pattern === later.site.pattern) return false;
  // The paths of one array share their handler.
  if (earlier.layer === later.layer && earlier.site.start !== later.site.start) return false;
  if (!earlier.scope || !later.scope) return true;
  const [outer, inner] = [earlier.scope.range, later.scope.range];
  return earlier.scope.owner === later.scope.owner && outer[0] <= inner[0] && inner[1] <= outer[1];
}

function recipeFor(spec: PatternSpec, routing: Routing): Recipe {
  if (spec.dialect === 'js') return recipeOf(spec);
  const source = routing.strict || spec.source === '/' ? spec.source : withoutLastSlashes(spec.source);
  return (terms) => {
    const { term, unit } = translateExpress(source, { terms, captures: false }, routing);
    return { term: terms.sequence([term, new Parts(terms, unit).end]), unit };
  };
}

export function withoutLastSlashes(template: string): string {
  return template.replace(/(?<!\/)\/+$/, '');
}

/** A path that a router's prefix matches. */
function exampleOf({ maxStates }: Context, prefix: string): string {
  if (!/[:*{\\]/.test(prefix)) return prefix;
  const recipe = recipeFor(
    { source: prefix, flags: '', dialect: 'express' },
    { caseSensitive: true, strict: true },
  );
  const path = attempt(() => new PathSet(recipe, maxStates).escape([]).path);
  return typeof path === 'string' ? withoutLastSlashes(path) : '';
}
