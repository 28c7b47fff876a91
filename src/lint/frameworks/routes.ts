/** Gathers the routes of all frameworks from the syntax trees of a run. */
import type { JavaUnit } from '../../sources/java/unit.js';
import type { TreeVisitor } from '../../sources/read.js';
import type { Script } from '../../sources/script/script.js';
import { type RouteContext, skipUnknown } from './endpoint.js';
import { type ExpressRouter, versionOf } from './express/conflicts.js';
import { Handlers } from './express/handlers.js';
import { mounted } from './express/mounts.js';
import { type FoundRouter, routersIn } from './express/reader.js';
import { applicationsOf } from './java-applications.js';
import { JavaProject } from './java-reader.js';
import type { RootResource } from './jaxrs/conflicts.js';
import { rootResourcesOf } from './jaxrs/reader.js';
import type { Mapping, SpringDialect } from './spring/conflicts.js';
import { matcherOf } from './spring/matcher.js';
import { mappingsOf } from './spring/reader.js';

export interface JavaApplication {
  readonly dialect: SpringDialect;
  readonly mappings: readonly Mapping[];
  readonly roots: readonly RootResource[];
}

export class Routes implements TreeVisitor {
  readonly handlers = new Handlers();
  private readonly found: FoundRouter[] = [];
  private readonly project = new JavaProject();

  script(script: Script): void {
    this.handlers.add(script);
    this.found.push(...routersIn(script));
  }

  java(unit: JavaUnit): void {
    this.project.add(unit);
  }

  /** Like the next, it tells the context of each route that cannot be read. */
  routers(context: RouteContext): ExpressRouter[] {
    for (const site of this.found.flatMap(({ unknown }) => unknown)) skipUnknown(context, site);
    return mounted(this.found, (router) => versionOf(context, router.file, router.routes));
  }

  applications(context: RouteContext): JavaApplication[] {
    const { project } = this;
    return applicationsOf(project.types, context.project.cwd).map((resources) => {
      const dialect = matcherOf(context, project, resources[0].type.file);
      const mappings = resources.flatMap((resource) => mappingsOf(context, project, resource, dialect));
      return { dialect, mappings, roots: rootResourcesOf(context, project, resources) };
    });
  }
}
