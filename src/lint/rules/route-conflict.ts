/** The rule `route-conflict`: gathers routes from code and lists, and judges each set as its framework chooses. */
import { isRouteDialect } from '../../dialects/routes/index.js';
import { listsOf, type Occurrence } from '../../sources/occurrence.js';
import { HTTP_METHODS } from '../frameworks/endpoint.js';
import { judgeExpress } from '../frameworks/express/conflicts.js';
import { Handlers } from '../frameworks/express/handlers.js';
import { judgeJaxrs } from '../frameworks/jaxrs/conflicts.js';
import { Routes } from '../frameworks/routes.js';
import { NO_CONDITIONS } from '../frameworks/spring/conditions.js';
import { judgeSpring } from '../frameworks/spring/conflicts.js';
import type { Check, Context, Rule } from '../rule.js';

const LEADING_METHOD = new RegExp(`^(${HTTP_METHODS.join('|')}|ALL)\\s+`);

export const routeConflict: Rule = {
  severity: 'error',
  summary: 'The framework never reaches this route, or cannot choose between it and another.',
  help: 'Request the URL in the message to see it. Reorder the routes, or narrow one of them.',
  start,
};

function start(): Check {
  const routes = new Routes();
  return {
    script: (script) => routes.script(script),
    java: (unit) => routes.java(unit),
    finish(context) {
      for (const router of routes.routers(context)) {
        context.count(router.routes.filter(({ isRival }) => !isRival).length);
        judgeExpress(context, router, routes.handlers);
      }
      for (const { dialect, mappings, roots } of routes.applications(context)) {
        context.count(mappings.length + roots.flatMap(({ methods }) => methods).length);
        judgeSpring(context, mappings, dialect);
        judgeJaxrs(context, roots);
      }
      for (const list of listsOf(context.occurrences.filter(({ spec }) => isRouteDialect(spec.dialect)))) {
        judgeList(context, list);
      }
    },
  };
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
  if (dialect === 'express' || dialect === 'express4') {
    const routes = entries.map((entry) => ({
      ...entry,
      spec: { source: entry.template, flags: '', dialect },
    }));
    judgeExpress(
      context,
      { routing: { caseSensitive: false, strict: false }, prefix: '', routes, dialect },
      new Handlers(),
    );
  } else if (dialect === 'jaxrs') {
    const methods = entries.map((entry) => ({ ...entry, isLocator: false, mediaTypes: '' }));
    judgeJaxrs(context, [{ name: '', site: list[0], template: '/', methods, hasOthers: false }]);
  } else if (dialect === 'ant' || dialect === 'spring') {
    const mappings = entries.map((entry) => ({
      ...entry,
      template: entry.template.replace(/^\/?/, '/'),
      conditions: NO_CONDITIONS,
      controller: { guards: [] },
      handler: entry,
    }));
    judgeSpring(context, mappings, dialect);
  }
}
