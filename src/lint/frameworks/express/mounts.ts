/** Gives each router the prefix at which it is mounted, so that findings show whole URLs. */
import { posix } from 'node:path';
import { groupBy } from '../../../sources/occurrence.js';
import { type ExpressRouter, withoutLastSlashes } from './conflicts.js';
import type { FoundRouter } from './reader.js';

export function mounted(routers: readonly FoundRouter[]): ExpressRouter[] {
  const byModule = groupBy(routers, ({ file }) => moduleKey(file));
  const inner = new Set(routers.flatMap(({ mounts }) => mounts.map(({ child }) => child)));
  /** A module stands for its one router that it does not mount itself. */
  const exported = (from: string, name: string): FoundRouter | undefined => {
    const all = name.startsWith('.')
      ? byModule.get(moduleKey(posix.join(posix.dirname(from), name)))
      : undefined;
    const outer = all?.filter((router) => !inner.has(router));
    return outer?.length === 1 ? outer[0] : undefined;
  };

  const parents = new Map<FoundRouter, { parent: FoundRouter; prefix: string }>();
  for (const parent of routers) {
    for (const { prefix, child } of parent.mounts) {
      const router = typeof child === 'string' ? exported(parent.file, child) : child;
      if (router && !parents.has(router)) parents.set(router, { parent, prefix: withoutLastSlashes(prefix) });
    }
  }

  return routers.map((router) => {
    let prefix = '';
    const seen = new Set([router]);
    for (let at = parents.get(router); at && !seen.has(at.parent); at = parents.get(at.parent)) {
      prefix = at.prefix + prefix;
      seen.add(at.parent);
    }
    const routes = router.routes.map((route) =>
      route.spec.dialect === 'js'
        ? route
        : { ...route, site: { ...route.site, pattern: prefix + route.site.pattern } },
    );
    return { routing: router.routing, prefix, routes };
  });
}

/** The same for a file and for each way of importing it. */
function moduleKey(path: string): string {
  return posix
    .normalize(path)
    .replace(/\.[cm]?[jt]sx?$/, '')
    .replace(/\/(?:index)?$/, '');
}
