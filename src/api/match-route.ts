import { isRouteDialect, ROUTE_DIALECTS, routeOnPath } from '../dialects/routes/index.js';
import { attempts } from '../proof/find-matches.js';
import { ask } from '../proof/load.js';
import { checkString, type Options, settingsOf } from './options.js';
import { type Pattern, specOf } from './pattern.js';

/**
 * The variables that a route's framework finds in a path, or `null` if the route does not match it.
 * Linear in the path's length.
 */
export function matchRoute(route: Pattern, path: string, options?: Options): Record<string, string> | null {
  const settings = settingsOf(options);
  const spec = specOf(route, 'route', settings.dialect);
  const { dialect } = spec;
  if (!isRouteDialect(dialect)) {
    const allowed = ROUTE_DIALECTS.map((name) => `'${name}'`).join(', ');
    throw new TypeError(`route.dialect or options.dialect must be one of ${allowed}, not '${dialect}'`);
  }
  checkString(path, 'path');
  return ask(settings, (terms) => {
    const { program, text, names, valueOf } = routeOnPath(dialect, spec, path, {
      terms,
      mode: 'exec',
      captures: true,
    });
    const [{ spans }] = attempts(terms, program, text);
    if (!spans) return null;
    // Unlike an assignment, this makes `__proto__` a property like any other.
    return Object.fromEntries(
      names.flatMap((name, i) => {
        const span = spans[i + 1];
        return span ? [[name, valueOf(...span)]] : [];
      }),
    );
  });
}
