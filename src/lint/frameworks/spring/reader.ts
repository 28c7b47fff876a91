/** The mappings of an application's Spring controllers, each joined with that of its class. */
import { matches } from '../../../api/matches.js';
import type { Site } from '../../../sources/source-file.js';
import { attempt } from '../../analysis/quota.js';
import type { Context } from '../../rule.js';
import { skipUnknown } from '../endpoint.js';
import { named, type Resource } from '../java-applications.js';
import { type Annotation, type JavaProject, lastWord } from '../java-reader.js';
import type { Mapping, SpringDialect } from './conflicts.js';

const MAPPING = /^(Request|Get|Post|Put|Delete|Patch)Mapping$/;
/** A method's conditions add to those of its class, or take their place. */
const ADDED = ['params', 'headers'];
const REPLACED = ['consumes', 'produces', 'version'];
/** The constants of `MediaType` are named after their values. */
const MEDIA_TYPE = /^(?:[\w.]*\.)?([A-Z]+)_([A-Z_]+)_VALUE$/;

export function mappingsOf(
  context: Context,
  project: JavaProject,
  resource: Resource,
  dialect: SpringDialect,
): Mapping[] {
  const { type, annotations } = resource;
  const isController = annotations.some(({ name }) => name.endsWith('Controller'));
  if (resource.isExtended && !isController) return [];
  const outer = named(annotations, 'RequestMapping');
  const wordsOf = (annotation: Annotation | undefined, key: string): string[] =>
    (annotation?.values.get(key) ?? []).map(
      (value) =>
        project.string(value) ??
        value.site.pattern.replace(MEDIA_TYPE, (_, kind, rest) => `${kind}/${rest}`.toLowerCase()),
    );
  const pathsOf = (annotation: Annotation | undefined): { site?: Site; path?: string }[] => {
    const values = annotation?.values.get('value') ?? annotation?.values.get('path') ?? [];
    const paths = values.map((value) => ({ site: value.site, path: project.string(value) }));
    return paths.length > 0 ? paths : [{ site: annotation?.site, path: '' }];
  };
  // Classes of different profiles may never run together.
  const guards = type.annotations
    .filter(({ name }) => /^(?:Profile|Conditional)/.test(name))
    .map(({ site }) => site.pattern);

  return resource.methods.flatMap((method) => {
    const inner = method.annotations.find(({ name }) => MAPPING.test(name));
    if (!inner) return [];
    const verb = MAPPING.exec(inner.name)![1].toUpperCase();
    const verbs = [...wordsOf(outer, 'method'), ...(verb === 'REQUEST' ? wordsOf(inner, 'method') : [verb])];
    const lists = [
      ...ADDED.map((key) => [...wordsOf(outer, key), ...wordsOf(inner, key)]),
      ...REPLACED.map((key) => wordsOf(inner.values.get(key)?.length ? inner : outer, key)),
      guards,
    ];
    const common = {
      methods: [...new Set(verbs.map(lastWord))],
      conditions: JSON.stringify(lists.map((words) => [...new Set(words)].sort())),
      handler: {},
    };
    return pathsOf(outer).flatMap(({ path: prefix }) =>
      pathsOf(inner).flatMap(({ path, site }) => {
        const template =
          prefix === undefined || path === undefined ? undefined : combine(prefix, path, dialect);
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

/** A class's template and a method's as one, as Spring joins them. */
function combine(outer: string, inner: string, dialect: SpringDialect): string | undefined {
  const [prefix, path] = [outer, inner].map((text) =>
    text === '' || text.startsWith('/') ? text : `/${text}`,
  );
  if (!prefix || !path) return prefix || path || '/';
  if (/[*?]/.test(prefix) && !prefix.includes('{')) {
    if (prefix !== path && attempt(() => matches(prefix, path, { dialect })) === true) return path;
    if (!prefix.endsWith('/*') && prefix.includes('*.')) return withExtension(prefix, path);
  }
  return prefix.replace(/\/\*?$/, '') + path;
}

/** `/*.html` and `/hotel` make `/hotel.html`. */
function withExtension(prefix: string, path: string): string | undefined {
  const first = prefix.slice(prefix.indexOf('*.') + 1);
  const dot = path.includes('.') ? path.indexOf('.') : path.length;
  const second = path.slice(dot);
  if (first === '.*') return path;
  return second === '' || second === '.*' ? path.slice(0, dot) + first : undefined;
}
