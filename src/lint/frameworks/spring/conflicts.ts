/** Spring picks the most specific mapping that matches, and throws if the best two tie. */
import { printable } from '../../../printable.js';
import type { Context } from '../../rule.js';
import { type Endpoint, HTTP_METHODS, nameAndPlace, nameOf, orSkip } from '../endpoint.js';
import { PathSet, recipeOf } from '../path-sets.js';
import { antOrder, type Order, pathPatternOrder } from './order.js';

export type SpringDialect = 'spring' | 'ant';

export interface Mapping extends Endpoint {
  readonly template: string;
  /** Equal for mappings that nothing tells apart but their paths and methods. */
  readonly conditions: string;
  /** The same object for all templates of one handler. */
  readonly handler: object;
}

interface Known extends Mapping {
  readonly paths: PathSet;
  /** Up to any `**`: the text of each plain segment, and `undefined` for the others. */
  readonly segments: readonly (string | undefined)[];
}

export function judgeSpring(context: Context, mappings: readonly Mapping[], dialect: SpringDialect): void {
  const order = dialect === 'ant' ? antOrder() : pathPatternOrder();
  const known = mappings.flatMap((mapping): Known[] => {
    const recipe = recipeOf({ source: mapping.template, flags: '', dialect });
    const paths = orSkip(context, mapping.site, () => new PathSet(recipe, context.maxStates));
    return paths ? [{ ...mapping, paths, segments: plainSegments(mapping.template) }] : [];
  });
  const reported = new Set<object>();
  context.each([...known.entries()], ([i, later]) => {
    const near = known.filter((other) => other !== later && mayMeet(other, later));
    const before = new Set(known.slice(0, i));
    for (const earlier of near) {
      if (reported.has(later.handler)) return;
      if (!before.has(earlier) || earlier.handler === later.handler) continue;
      const tie = orSkip(context, later.site, () => tieOf(earlier, later, near, order));
      if (!tie) continue;
      reported.add(later.handler);
      const input = encodeURI(tie.path).replaceAll(';', '%3B');
      const isCopy = earlier.template === later.template && String(earlier.methods) === String(later.methods);
      const request = `${tie.method} ${printable(input)}`;
      context.report({
        message: isCopy
          ? `${nameOf(later)} repeats ${nameAndPlace(earlier, later)}, so Spring cannot choose a handler for ${request}`
          : `${nameOf(later)} ties with ${nameAndPlace(earlier, later)}, so Spring throws on ${request}`,
        sites: [later.site, earlier.site],
        witness: { input },
      });
    }
  });
}

/** A request that both match, and no better mapping does. */
function tieOf(
  a: Known,
  b: Known,
  near: readonly Known[],
  order: Order,
): { method: string; path: string } | undefined {
  if (a.conditions !== b.conditions || order(a.template, b.template) !== 0) return undefined;
  // A mapping that names the method beats one that names none.
  const namesNone = a.methods.length === 0 && b.methods.length === 0;
  for (const method of namesNone ? HTTP_METHODS : a.methods.filter((one) => b.methods.includes(one))) {
    const rivals = near.filter((other) => {
      const isNamed = other.methods.includes(method);
      if (other === a || (!isNamed && other.methods.length > 0)) return false;
      const rank = order(other.template, a.template);
      return rank < 0 || (rank === 0 && namesNone && isNamed);
    });
    const { path } = a.paths.escape(rivals, [b.paths]);
    if (path !== undefined) return { method, path };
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
