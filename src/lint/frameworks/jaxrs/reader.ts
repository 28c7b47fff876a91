/** The root resource classes of an application, with their methods. */
import { groupBy } from '../../../sources/occurrence.js';
import { type RouteContext, skipUnknown } from '../endpoint.js';
import { named, type Resource } from '../java-applications.js';
import { type Annotation, type JavaProject, mediaTypeNamed } from '../java-reader.js';
import type { ResourceMethod, RootResource } from './conflicts.js';

export function rootResourcesOf(
  context: RouteContext,
  project: JavaProject,
  resources: readonly Resource[],
): RootResource[] {
  // Of the classes that get their path from one interface, such as a resource and a client, one is registered.
  const byPath = groupBy(resources, ({ annotations }) => named(annotations, 'Path'));
  return [...byPath.values()].flatMap((group) => {
    const own = group.filter(({ type }) => named(type.annotations, 'Path'));
    return (own.length > 0 ? own : group)
      .flatMap((resource) => rootResourceOf(context, project, resource))
      .slice(0, 1);
  });
}

function rootResourceOf(context: RouteContext, project: JavaProject, resource: Resource): RootResource[] {
  const { type, annotations } = resource;
  const outer = named(annotations, 'Path');
  const isInherited = !named(type.annotations, 'Path');
  if (!outer || (isInherited && (resource.isExtended || named(annotations, 'RegisterRestClient')))) return [];
  const pathOf = (annotation: Annotation): string | undefined => {
    const [value] = annotation.values.get('value') ?? [];
    const path = value && project.string(value);
    if (path === undefined) skipUnknown(context, annotation.site);
    return path;
  };
  const prefix = pathOf(outer);
  if (prefix === undefined) return [];

  let hasOthers = false;
  const methods = resource.methods.flatMap(({ annotations: own }): ResourceMethod[] => {
    // An annotation that has `@HttpMethod` on it, such as `@PROPFIND`, is a request method too.
    const verbs = own.filter(
      ({ name }) => /^[A-Z]+$/.test(name) || named(project.annotationTypes.get(name) ?? [], 'HttpMethod'),
    );
    const inner = named(own, 'Path');
    if (!inner && verbs.length === 0) return [];
    const template = inner ? pathOf(inner) : '';
    hasOthers ||= template === undefined;
    if (template === undefined) return [];
    const mediaTypes = ['Consumes', 'Produces'].map((name) => {
      const values = (named(own, name) ?? named(annotations, name))?.values.get('value') ?? [];
      return values
        .map((value) => project.string(value) ?? mediaTypeNamed(value.site.pattern) ?? value.site.pattern)
        .sort();
    });
    const site = inner?.values.get('value')![0].site ?? verbs[0].site;
    const pattern = `/${[prefix, template]
      .map((part) => part.replace(/^\/|\/$/g, ''))
      .filter(Boolean)
      .join('/')}`;
    const methods = verbs.map(({ name }) => name);
    return [
      {
        site: { ...site, pattern },
        methods,
        template,
        isLocator: verbs.length === 0,
        mediaTypes: JSON.stringify(mediaTypes),
      },
    ];
  });
  const site = { ...outer.values.get('value')![0].site, pattern: prefix };
  return [{ name: type.name, site, template: prefix, methods, hasOthers }];
}
