/** The root resource classes of an application, with their methods. */
import type { Context } from '../../rule.js';
import { HTTP_METHODS, skipUnknown } from '../endpoint.js';
import { named, type Resource } from '../java-applications.js';
import type { Annotation, JavaProject } from '../java-reader.js';
import type { ResourceMethod, RootResource } from './conflicts.js';

export function rootResourceOf(context: Context, project: JavaProject, resource: Resource): RootResource[] {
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
    const verbs = own.filter(({ name }) => HTTP_METHODS.includes(name));
    const inner = named(own, 'Path');
    if (!inner && verbs.length === 0) return [];
    const template = inner ? pathOf(inner) : '';
    hasOthers ||= template === undefined;
    if (template === undefined) return [];
    const mediaTypes = ['Consumes', 'Produces'].map((name) => {
      const values = (named(own, name) ?? named(annotations, name))?.values.get('value') ?? [];
      return values.map((value) => project.string(value) ?? value.site.pattern).sort();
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
