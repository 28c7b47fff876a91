/** The rule `route-conflict`: gathers routes from code and lists, and judges each set as its framework chooses. */
import { isRouteDialect } from '../../dialects/routes/index.js';
import { listsOf, type Occurrence } from '../../sources/occurrence.js';
import { HTTP_METHODS, skipUnknown } from '../frameworks/endpoint.js';
import { judgeExpress } from '../frameworks/express/conflicts.js';
import { mounted } from '../frameworks/express/mounts.js';
import { type FoundRouter, routersIn } from '../frameworks/express/reader.js';
import { applicationsOf } from '../frameworks/java-applications.js';
import { JavaProject } from '../frameworks/java-reader.js';
import { judgeJaxrs } from '../frameworks/jaxrs/conflicts.js';
import { rootResourceOf } from '../frameworks/jaxrs/reader.js';
import { judgeSpring } from '../frameworks/spring/conflicts.js';
import { mappingsOf } from '../frameworks/spring/reader.js';
import type { Check, Context, Rule } from '../rule.js';

const LEADING_METHOD = new RegExp(`^(${HTTP_METHODS.join('|')}|ALL)\\s+`);

export const routeConflict: Rule = {
  severity: 'error',
  summary: 'The framework never reaches this route, or cannot choose between it and another.',
  start,
};

function start(): Check {
  const routers: FoundRouter[] = [];
  const project = new JavaProject();
  return {
    script: (script) => void routers.push(...routersIn(script)),
    java: (unit) => project.add(unit),
    finish(context) {
      for (const site of routers.flatMap(({ unknown }) => unknown)) skipUnknown(context, site);
      for (const router of mounted(routers)) {
        context.count(router.routes.length);
        judgeExpress(context, router);
      }
      judgeJava(context, project);
      for (const list of listsOf(context.occurrences.filter(({ spec }) => isRouteDialect(spec.dialect)))) {
        judgeList(context, list);
      }
    },
  };
}

function judgeJava(context: Context, project: JavaProject): void {
  if (!project.types.some(({ methods }) => methods.length > 0)) return;
  const dialect = context.dialect === 'ant' ? 'ant' : 'spring';
  for (const resources of applicationsOf(project.types, context.cwd)) {
    const mappings = resources.flatMap((resource) => mappingsOf(context, project, resource, dialect));
    const roots = resources.flatMap((resource) => rootResourceOf(context, project, resource));
    context.count(mappings.length + roots.flatMap(({ methods }) => methods).length);
    judgeSpring(context, mappings, dialect);
    judgeJaxrs(context, roots);
  }
}

/** A list is one router, one controller, or the methods of one class at `/`. */
function judgeList(context: Context, list: readonly Occurrence[]): void {
  const { dialect } = list[0].spec;
  const entries = list.map((occurrence, layer) => {
    const [lead = '', method = 'ALL'] = LEADING_METHOD.exec(occurrence.spec.source) ?? [];
    const template = occurrence.spec.source.slice(lead.length);
    const site = lead ? { ...occurrence, pattern: template } : occurrence;
    return { site, template, layer, methods: method === 'ALL' ? [] : [method] };
  });
  if (dialect === 'express') {
    const routes = entries.map((entry) => ({
      ...entry,
      spec: { source: entry.template, flags: '', dialect },
    }));
    judgeExpress(context, { routing: { caseSensitive: false, strict: false }, prefix: '', routes });
  } else if (dialect === 'jaxrs') {
    const methods = entries.map((entry) => ({ ...entry, isLocator: false, mediaTypes: '' }));
    judgeJaxrs(context, [{ name: '', site: list[0], template: '/', methods, hasOthers: false }]);
  } else if (dialect === 'ant' || dialect === 'spring') {
    const mappings = entries.map((entry) => ({
      ...entry,
      template: entry.template.replace(/^\/?/, '/'),
      conditions: '',
      handler: entry,
    }));
    judgeSpring(context, mappings, dialect);
  }
}
