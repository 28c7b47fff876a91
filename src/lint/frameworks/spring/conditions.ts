/** What a mapping asks of a request besides its path and its method. */
import { compareRanks } from '../endpoint.js';

/** Each list is sorted, and spelled in one way. */
export interface Conditions {
  /** As `name`, `name=value`, `!name` or `name!=value`. */
  readonly params: readonly string[];
  readonly headers: readonly string[];
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  readonly version: readonly string[];
}

/** The same fields, with just what is sent. */
export type Request = Conditions;

export const NO_CONDITIONS: Conditions = { params: [], headers: [], consumes: [], produces: [], version: [] };

/** Stands at the start of a value that is not a constant. */
export const UNKNOWN = '\0';
const EXPRESSION = /^(?<not>!?)(?<name>[^=]*?)(?:(?<differs>!?)=(?<value>[^]*))?$/;
const CONCRETE_TYPE = /^[\w.+-]+\/[\w.+-]+$/;

/** Spring reads the headers `Content-Type` and `Accept` as media types, and any header's name in either case. */
export function normalized(given: Conditions): Conditions {
  const headers = given.headers.map((header) => header.replace(/^[^=]*/, (name) => name.toLowerCase()));
  const typesIn = (name: string): string[] =>
    headers.flatMap((header) =>
      header.startsWith(`${name}=`) ? header.slice(name.length + 1).split(',') : [],
    );
  const types = (all: readonly string[]): string[] =>
    sorted(all.map((type) => type.toLowerCase().replaceAll(' ', '')));
  return {
    params: sorted(given.params),
    headers: sorted(headers.filter((header) => !/^(?:content-type|accept)=/.test(header))),
    consumes: types([...given.consumes, ...typesIn('content-type')]),
    produces: types([...given.produces, ...typesIn('accept')]),
    version: given.version,
  };
}

function sorted(words: readonly string[]): string[] {
  return [...new Set(words)].sort();
}

export function areSame(a: Conditions, b: Conditions): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A request that both accept, and on which neither's conditions rank higher. */
export function tyingRequest(a: Conditions, b: Conditions): Request | undefined {
  const sent = (key: 'params' | 'headers'): string[] => {
    const wanted = sorted([...a[key], ...b[key]].filter((one) => !/^!|!=/.test(one)));
    return wanted.filter((one) => !wanted.some((other) => other.startsWith(`${one}=`)));
  };
  const shared = (key: 'consumes' | 'produces'): string[] =>
    a[key].filter((type) => CONCRETE_TYPE.test(type) && b[key].includes(type)).slice(0, 1);
  const request = {
    params: sent('params'),
    headers: sent('headers'),
    consumes: shared('consumes'),
    produces: shared('produces'),
    version: a.version,
  };
  if (areSame(a, b)) return request;
  const isKnown = ![a, b].some((one) =>
    Object.values(one)
      .flat()
      .some((word) => word.startsWith(UNKNOWN)),
  );
  const typesTie = (['consumes', 'produces'] as const).every(
    (key) => request[key].length > 0 || a[key].length + b[key].length === 0,
  );
  const ties =
    isKnown && typesTie && String(a.version) === String(b.version) && compareConditions(a, b) === 0;
  return ties && mayAccept(a, request) && mayAccept(b, request) ? request : undefined;
}

/** False only if the conditions are sure to turn the request away. */
export function mayAccept(conditions: Conditions, request: Request): boolean {
  const holds = (expression: string, sent: readonly string[]): boolean => {
    const { not, name, differs, value } = EXPRESSION.exec(expression)!.groups!;
    // Spring looks at the first value of a name.
    const found = sent.find((one) => one.split('=', 1)[0] === name);
    const isThere = value === undefined ? found !== undefined : found === `${name}=${value}`;
    return expression.startsWith(UNKNOWN) || isThere !== Boolean(not || differs);
  };
  const fits = (key: 'consumes' | 'produces'): boolean =>
    conditions[key].length === 0 ||
    request[key].length === 0 ||
    conditions[key].some((type) => !CONCRETE_TYPE.test(type) || type === request[key][0]);
  return (
    (['params', 'headers'] as const).every((key) =>
      conditions[key].every((one) => holds(one, request[key])),
    ) &&
    fits('consumes') &&
    fits('produces')
  );
}

/** Negative if `a` wins a request that both accept. More conditions win, and then more that name a value. */
export function compareConditions(a: Conditions, b: Conditions): number {
  const rankOf = ({ params, headers, consumes, produces, version }: Conditions): number[] => [
    ...[params, headers].flatMap((all) => [all.length, all.filter((one) => /(?<!!)=/.test(one)).length]),
    ...[consumes, produces, version].map((all) => Math.min(all.length, 1)),
  ];
  return compareRanks(rankOf(b), rankOf(a));
}

/** The query of a request's URL, and its headers as the end of a sentence. */
export function spelled({ params, headers, consumes, produces }: Request): { query: string; rest: string } {
  const known = (words: readonly string[]): string[] => words.filter((word) => !word.startsWith(UNKNOWN));
  const pairs = known(params).map((one) =>
    (one.includes('=') ? one : `${one}=1`).replace(/[^=]+/g, encodeURIComponent),
  );
  const lines = [
    ...known(headers).map((one) => (one.includes('=') ? one.replace('=', ': ') : `${one}: 1`)),
    ...consumes.map((type) => `Content-Type: ${type}`),
    ...produces.map((type) => `Accept: ${type}`),
  ];
  return {
    query: pairs.length > 0 ? `?${pairs.join('&')}` : '',
    rest: lines.length > 0 ? ` with ${lines.join(', ')}` : '',
  };
}
