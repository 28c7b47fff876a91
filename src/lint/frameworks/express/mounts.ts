/** Gives each router the prefix at which it is mounted, so that findings show whole URLs, and the routes of those that it mounts. */
import { posix } from 'node:path';
import { groupBy } from '../../../sources/occurrence.js';
import {
  type ExpressRoute,
  type ExpressRouter,
  type Guards,
  type Version,
  withoutLastSlashes,
} from './conflicts.js';
import { moduleKey } from './handlers.js';
import type { FoundRouter, Mount } from './reader.js';

export function mounted(
  routers: readonly FoundRouter[],
  versionOf: (router: FoundRouter) => Version,
): ExpressRouter[] {
  const byModule = groupBy(routers, ({ file }) => moduleKey(file.name));
  const inner = new Set(routers.flatMap(({ mounts }) => mounts.map(({ child }) => child)));
  /** A module stands for its one router that it does not mount itself. */
  const exported = (from: string, name: string): FoundRouter | undefined => {
    const all = name.startsWith('.')
      ? byModule.get(moduleKey(posix.join(posix.dirname(from), name)))
      : undefined;
    const outer = all?.filter((router) => !inner.has(router));
    return outer?.length === 1 ? outer[0] : undefined;
  };

  const routerOf = (parent: FoundRouter, child: FoundRouter | string): FoundRouter | undefined =>
    typeof child === 'string' ? exported(parent.file.name, child) : child;

  const parents = new Map<FoundRouter, { parent: FoundRouter; prefix: string }>();
  for (const parent of routers) {
    for (const { prefix, child } of parent.mounts) {
      const router = routerOf(parent, child);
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
    const rivals = router.mounts.flatMap((mount) => {
      const child = routerOf(router, mount.child);
      return child ? rivalsIn(child, mount, router) : [];
    });
    const routes = [...guarded(router), ...rivals]
      .sort((a, b) => a.layer - b.layer)
      .map((route) =>
        route.spec.dialect === 'js'
          ? route
          : { ...route, site: { ...route.site, pattern: prefix + route.site.pattern } },
      );
    return { ...versionOf(router), routing: router.routing, prefix, routes };
  });
}

/** The routes of a router, each with the callbacks of its variables among its guards. */
function guarded({ routes, guards }: FoundRouter): ExpressRoute[] {
  return routes.map((route) => {
    const names = route.spec.source.match(/(?<=[:*])\w+/g);
    return withGuards(
      route,
      guards.filter(({ name }) => names?.some((one) => one === name)),
    );
  });
}

function withGuards(route: ExpressRoute, guards: readonly Guards[]): ExpressRoute {
  const all = [route, ...guards];
  return {
    ...route,
    passes: all.some(({ passes }) => passes),
    unseenGuards: all.flatMap(({ unseenGuards = [] }) => unseenGuards),
  };
}

/** A mounted router's routes as its parent meets them. One is left out wherever joining the templates might widen it. */
function rivalsIn(child: FoundRouter, mount: Mount, parent: FoundRouter): ExpressRoute[] {
  const prefix = withoutLastSlashes(mount.prefix);
  if (!/^[\w/-]*$/.test(prefix) || JSON.stringify(child.routing) !== JSON.stringify(parent.routing))
    return [];
  const isSure = ({ spec, scope }: ExpressRoute): boolean =>
    spec.dialect !== 'js' && /^\/[^|]/.test(spec.source) && scope?.owner === -1 && scope.isCertain;
  // `next('router')` in any middleware leaves the whole router.
  const guards = [mount, ...child.guards.filter(({ name }) => name === undefined)];
  return guarded(child)
    .filter(isSure)
    .map((route) => ({
      ...withGuards(route, guards),
      site: { ...route.site, pattern: prefix + route.site.pattern },
      spec: { ...route.spec, source: prefix + route.spec.source },
      layer: mount.layer,
      scope: mount.scope,
      isRival: true,
    }));
}
