/**
 * JAX-RS picks the best class for the front of a path, then the best of its methods for the rest, and looks at
 * the HTTP method last. It never goes back, so a route is dead if better templates claim all its paths.
 */
import { Budget } from '../../../budget.js';
import { jaxrsPrefix } from '../../../dialects/routes/jaxrs.js';
import { parseJaxrs } from '../../../dialects/routes/jaxrs-parser.js';
import { variablesOf } from '../../../dialects/routes/pieces.js';
import { Parts } from '../../../dialects/routes/route.js';
import { printable } from '../../../printable.js';
import { groupBy } from '../../../sources/occurrence.js';
import { placeOf, type Site } from '../../../sources/source-file.js';
import type { Context } from '../../rule.js';
import { brief } from '../../rules/common.js';
import { compareRanks, type Endpoint, nameAndPlace, nameOf, orSkip } from '../endpoint.js';
import { PathSet } from '../path-sets.js';

export interface ResourceMethod extends Endpoint {
  /** Its own `@Path`, or `''`. */
  readonly template: string;
  /** Whether it hands the rest of the path to another resource. */
  readonly isLocator: boolean;
  /** Equal for methods that consume and produce the same. */
  readonly mediaTypes: string;
}

export interface RootResource {
  readonly name: string;
  readonly site: Site;
  readonly template: string;
  readonly methods: readonly ResourceMethod[];
  /** Whether it has methods whose paths are not known. */
  readonly hasOthers: boolean;
}

interface Measure {
  /** The lowest comes first. */
  readonly rank: readonly number[];
  /** The same for templates that differ only in the names of variables. */
  readonly shape: string;
}

type Claim<Owner> = Owner & Measure & { readonly paths: PathSet };

export function judgeJaxrs(context: Context, resources: readonly RootResource[]): void {
  const measured = resources.flatMap((resource) => {
    const measure = orSkip(context, resource.site, () => measureOf(resource.template));
    return measure ? [{ ...resource, ...measure }] : [];
  });
  // Classes of one shape act as one.
  const classes = [...groupBy(measured, ({ shape }) => shape).values()].flatMap((group) => {
    const methods = group.flatMap((resource) => resource.methods);
    const isOpen =
      group.some(({ hasOthers }) => hasOthers) || methods.some(({ template }) => !isRoot(template));
    const paths = orSkip(context, group[0].site, () => pathsOf(context, [group[0].template], isOpen));
    return paths ? [{ ...group[0], methods, paths }] : [];
  });
  classes.sort((a, b) => compareRanks(a.rank, b.rank));
  context.each(classes, (own) => judgeClass(context, own, better(classes, own)));
}

function judgeClass(
  context: Context,
  own: RootResource,
  betterClasses: readonly Claim<RootResource>[],
): void {
  const methods = own.methods.flatMap((method): Claim<ResourceMethod>[] => {
    const { template, isLocator } = method;
    const claim = orSkip(context, method.site, () => {
      const { rank, shape } = measureOf(template);
      const paths = pathsOf(context, isRoot(template) ? [own.template] : [own.template, template], isLocator);
      // The methods of the class's own path are tried first, and locators lose ties.
      return {
        ...method,
        paths,
        shape,
        rank: [Number(!isRoot(template) || isLocator), ...rank, Number(isLocator)],
      };
    });
    return claim ? [claim] : [];
  });
  methods.sort((a, b) => compareRanks(a.rank, b.rank));

  methods.forEach((method, i) => {
    const report = (what: string, others: readonly { site: Site }[], input: string): void =>
      context.report({
        message: `${nameOf(method)} ${what} ${printable(input)}`,
        sites: [method.site, ...others.map(({ site }) => site)],
        witness: { input },
      });
    const hidden = orSkip(context, method.site, () =>
      method.paths.takers([...betterClasses, ...better(methods, method)]),
    );
    if (hidden) {
      const [first, ...others] = hidden.by;
      const rival =
        'name' in first
          ? `the class ${brief(first.name)} (${brief(first.template)}, ${placeOf(first.site, method.site)})`
          : nameAndPlace(first, method);
      const more = others.length === 0 ? '' : ` or ${others.length} more`;
      return report(
        `is never reached: JAX-RS prefers ${rival}${more} for all its paths, such as`,
        hidden.by,
        hidden.path,
      );
    }
    const twin = methods.slice(0, i).find((other) => areTwins(other, method));
    const path = twin && orSkip(context, method.site, () => method.paths.escape([]).path);
    if (path)
      report(`repeats ${nameAndPlace(twin, method)}, so JAX-RS cannot choose a method for`, [twin], path);
  });
}

function areTwins(a: Claim<ResourceMethod>, b: Claim<ResourceMethod>): boolean {
  if (a.shape !== b.shape || a.isLocator !== b.isLocator) return false;
  const meet =
    a.methods.length + b.methods.length === 0 || a.methods.some((method) => b.methods.includes(method));
  return meet && (a.isLocator || a.mediaTypes === b.mediaTypes);
}

/** The specification leaves ties open, so only those that are strictly better count. */
function better<One extends Measure>(all: readonly One[], than: Measure): One[] {
  return all.filter(({ rank }) => compareRanks(rank, than.rank) < 0);
}

function isRoot(template: string): boolean {
  return template === '' || template === '/';
}

/** Most literal characters come first, then most variables, then most with a regex of their own. */
function measureOf(template: string): Measure {
  const { pieces } = parseJaxrs(template, new Budget());
  const variables = variablesOf(pieces);
  const literals = pieces.reduce((sum, piece) => sum + (piece.kind === 'text' ? piece.text.length : 0), 0);
  const constrained = variables.filter(({ regexOffset }) => regexOffset !== undefined);
  return {
    rank: [-literals, -variables.length, -constrained.length],
    shape: JSON.stringify(pieces.map((piece) => (piece.kind === 'text' ? piece.text : [piece.regex]))),
  };
}

/** The paths that some templates take in turn, with anything after them if `isOpen`. */
function pathsOf({ maxStates }: Context, templates: readonly string[], isOpen: boolean): PathSet {
  return new PathSet((terms) => {
    const parts = new Parts(terms, 'code-point');
    const prefixes = templates.map((template) => jaxrsPrefix(terms, parseJaxrs(template, terms.budget)));
    const ending = isOpen ? parts.rest() : parts.optional(parts.slash);
    return { term: parts.join(...prefixes, ending, parts.end), unit: parts.unit };
  }, maxStates);
}
