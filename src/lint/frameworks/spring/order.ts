/** How Spring ranks two templates that both match a path. */
import { Budget } from '../../../budget.js';
import { type Element, parseSpring, variablesIn } from '../../../dialects/routes/spring-parser.js';
import { compareRanks } from '../endpoint.js';

/** Negative if `a` wins, and 0 for a tie. Each template is measured once. */
export type Order = (a: string, b: string) => number;

const WILDCARD_SCORE = 100;

/** Spring looks up a path among the plain templates first, and ranks the others only if none fits. */
function isPlain(template: string): boolean {
  return !/[*?{]/.test(template);
}

function orderBy<Measure>(
  measure: (template: string) => Measure,
  compare: (a: Measure, b: Measure) => number,
): Order {
  const measures = new Map<string, Measure>();
  const measured = (template: string): Measure => {
    if (!measures.has(template)) measures.set(template, measure(template));
    return measures.get(template)!;
  };
  return (a, b) => Number(isPlain(b)) - Number(isPlain(a)) || compare(measured(a), measured(b));
}

export function pathPatternOrder(): Order {
  return orderBy((template) => {
    const elements = parseSpring(template, new Budget());
    const total = (of: (element: Element) => number): number =>
      elements.reduce((sum, one) => sum + of(one), 0);
    const takesSegments = elements.some(({ kind }) => kind === 'segments');
    const length = total(lengthOf);
    return [Number(takesSegments), takesSegments ? -length : 0, total(scoreOf), -length];
  }, compareRanks);
}

function lengthOf(element: Element): number {
  if (element.kind === 'text') return element.text.length;
  if (element.kind !== 'mixed') return 1;
  return variablesIn(element).reduce((length, { name }) => length - name.length - 1, element.text.length);
}

function scoreOf(element: Element): number {
  if (element.kind === 'star') return WILDCARD_SCORE;
  if (element.kind !== 'variable' && element.kind !== 'mixed') return 0;
  const { pieces } = element.regex;
  const stars = pieces.filter((piece, i) => {
    const before = pieces[i - 1];
    return (
      piece.kind === 'wildcard' &&
      piece.regex === '.*' &&
      !(before?.kind === 'text' && before.text.endsWith('.'))
    );
  });
  return variablesIn(element).length + WILDCARD_SCORE * stars.length;
}

/** AntPathMatcher counts raw characters, those of regexes too. */
export function antOrder(): Order {
  return orderBy(
    (template) => {
      const count = (what: RegExp): number => template.match(what)?.length ?? 0;
      const doubles = count(/\*\*/g);
      const uncounted = Number(template.endsWith('.*')) + Number(/^\*(?!\*)/.test(template));
      const [singles, variables] = [count(/\*/g) - 2 * doubles - uncounted, count(/\{/g)];
      const length = template.replace(/\{[^/]+?\}/g, '#').length;
      const rank = [variables + singles + 2 * doubles, -length, singles, variables];
      return { takesAll: template === '/**', isPrefix: template.endsWith('/**'), doubles, length, rank };
    },
    (a, b) => {
      if (a.takesAll || b.takesAll) return Number(a.takesAll) - Number(b.takesAll);
      if (a.isPrefix && b.isPrefix) return b.length - a.length;
      if (a.isPrefix && b.doubles === 0) return 1;
      return b.isPrefix && a.doubles === 0 ? -1 : compareRanks(a.rank, b.rank);
    },
  );
}
