/** The mappings of an application's Spring controllers, each joined with that of its class. */
import type { Site } from '../../../sources/source-file.js';
import { type RouteContext, skipUnknown } from '../endpoint.js';
import type { Resource } from '../java-applications.js';
import { type Annotation, type JavaProject, lastWord, mediaTypeNamed, type Value } from '../java-reader.js';
import { combine } from './combine.js';
import { normalized, UNKNOWN } from './conditions.js';
import type { Controller, Mapping, SpringDialect } from './conflicts.js';

const MAPPING = /^(?:(Request|Get|Post|Put|Delete|Patch)Mapping|(Http|Get|Post|Put|Delete|Patch)Exchange)$/;
const isMapping = ({ name }: Annotation): boolean => MAPPING.test(name);

export function mappingsOf(
  context: RouteContext,
  project: JavaProject,
  resource: Resource,
  dialect: SpringDialect,
): Mapping[] {
  const controller = controllerOf(project, resource);
  if (!controller) return [];
  const outer = resource.annotations.find(isMapping);
  const valuesOf = (annotation: Annotation | undefined, keys: string): Value[] =>
    keys.split(' ').flatMap((key) => annotation?.values.get(key) ?? []);
  const wordsOf = (annotation: Annotation | undefined, keys: string): string[] =>
    valuesOf(annotation, keys).map(
      (value) => project.string(value) ?? mediaTypeNamed(value.site.pattern) ?? UNKNOWN + value.site.pattern,
    );
  const pathsOf = (annotation: Annotation | undefined): { site?: Site; path?: string }[] => {
    const paths = valuesOf(annotation, 'value path url').map((value) => ({
      site: value.site,
      path: project.string(value)?.replace(/^(?=[^/])/, '/'),
    }));
    return paths.length > 0 ? paths : [{ site: annotation?.site, path: '' }];
  };

  const inners = resource.methods.flatMap(({ annotations }) => annotations.find(isMapping) ?? []);
  if (inners.length === 0 && resource.type.parents.some((name) => resource.unseen.includes(name))) {
    context.passOver('controllers with mappings that are not in the run');
  }
  return inners.flatMap((inner) => {
    const verb = MAPPING.exec(inner.name)!.slice(1).join('').toUpperCase();
    const verbs = [
      ...wordsOf(outer, 'method'),
      ...(verb === 'REQUEST' || verb === 'HTTP' ? wordsOf(inner, 'method') : [verb]),
    ];
    // A method's conditions add to those of its class, or take their place.
    const added = (keys: string): string[] => [...wordsOf(outer, keys), ...wordsOf(inner, keys)];
    const replaced = (keys: string): string[] =>
      wordsOf(valuesOf(inner, keys).length > 0 ? inner : outer, keys);
    const common = {
      methods: [...new Set(verbs.map((word) => lastWord(word.replace(UNKNOWN, ''))))],
      conditions: normalized({
        params: added('params'),
        headers: added('headers'),
        consumes: replaced('consumes contentType'),
        produces: replaced('produces accept'),
        version: replaced('version'),
      }),
      controller,
      handler: {},
    };
    return pathsOf(outer).flatMap(({ path: prefix }) =>
      pathsOf(inner).flatMap(({ path, site }) => {
        const template =
          prefix === undefined || path === undefined
            ? undefined
            : combine(prefix, path, dialect)?.replace(/^$/, '/');
        if (template !== undefined && !/[$#]\{/.test(template)) {
          return [{ ...common, template, site: { ...site!, pattern: template } }];
        }
        const reason =
          "This route's path has a placeholder that Spring fills in at start-up, so it is not checked";
        if (template === undefined) skipUnknown(context, site!);
        else context.skip(site!, { code: 'UNSUPPORTED', reason });
        return [];
      }),
    );
  });
}

/** None for a class whose mappings Spring does not serve, such as the fallback of a client. */
function controllerOf(project: JavaProject, { type, annotations, unseen }: Resource): Controller | undefined {
  const withMeta = new Set(annotations);
  for (const { name } of withMeta)
    for (const meta of project.annotationTypes.get(name) ?? []) withMeta.add(meta);
  if (![...withMeta].some(({ name }) => name.endsWith('Controller'))) return undefined;
  // A mapping on the class itself wins over any that an annotation or a parent has.
  const hider = type.annotations.some(isMapping)
    ? undefined
    : (annotations.find(({ name }) => project.annotationTypes.get(name)?.some(isMapping))?.name ??
      unseen.find((name) => !project.annotationTypes.has(name)));
  const guards = type.annotations.filter(({ name }) => /^(?:Profile|Conditional)/.test(name));
  return {
    guards: guards.map(({ site }) => site.pattern).sort(),
    prefixDoubt: project.addsPrefixes
      ? 'the configuration gives their classes different prefixes'
      : hider && `${hider} gives one a prefix`,
    doubt: project.remaps ? "the application's own handler mapping tells them apart" : undefined,
  };
}
