/**
 * Terms as text, for debugging and for tests. The notation is that of a regex, with these additions:
 * `a¦b` and `a*~` have no order, `a*!` ends its loop at an empty iteration, `(1:a)` captures, `⟨1` and `1⟩`
 * are marks, `Σ` is any character, `∅` none, and `ε` the empty string.
 */
import { ALL, CharSet } from '../charset/char-set.js';
import { indexOf, LAST_INDEX, OTHER_GROUPS, Role, roleOf, startOf } from './marks.js';
import type { RepeatTerm, Term } from './term.js';

const Level = { Choice: 0, Sequence: 1, Atom: 2 } as const;
const GREED_SIGNS = { greedy: '', lazy: '?', any: '~' } as const;

export function printTerm(term: Term, least: number = Level.Choice): string {
  const [text, level] = pieceOf(term);
  return level < least ? `(?:${text})` : text;
}

/** A term as one of several that follow each other. */
export function printItem(term: Term): string {
  return printTerm(term, Level.Sequence);
}

export function printMark(mark: number): string {
  const [role, index] = [roleOf(mark), indexOf(mark)];
  if (role !== Role.Visible) return `‹${Object.keys(Role)[role]} ${index}›`;
  if (mark === LAST_INDEX) return '‹lastIndex›';
  if (mark === OTHER_GROUPS) return '‹other groups›';
  const group = (index >> 1) - 1;
  return mark === startOf(group) ? `⟨${group || ''}` : `${group || ''}⟩`;
}

function pieceOf(term: Term): [text: string, level: number] {
  switch (term.kind) {
    case 'set':
      return [printSet(term.set), Level.Atom];
    case 'sequence':
      return term.items.length === 0
        ? ['ε', Level.Atom]
        : [term.items.map(printItem).join(''), Level.Sequence];
    case 'choice':
      return [term.items.map(printItem).join(term.ordered ? '|' : '¦'), Level.Choice];
    case 'repeat':
      return [printTerm(term.body, Level.Atom) + quantifierOf(term), Level.Sequence];
    case 'look':
      return [`(?${term.behind ? '<' : ''}${term.negated ? '!' : '='}${printTerm(term.body)})`, Level.Atom];
    case 'atomic':
      return [`(?>${printTerm(term.body)})`, Level.Atom];
    case 'capture':
      return [`(${term.index}:${printTerm(term.body)})`, Level.Atom];
    case 'mark':
      return [printMark(term.index), Level.Atom];
    case 'reference':
      return [`\\${term.index}`, Level.Atom];
    case 'if-empty':
      return [`(${printTerm(term.items[0])} if empty then ${printTerm(term.items[1])})`, Level.Atom];
  }
}

function quantifierOf({ min, max, greed, emptyIteration }: RepeatTerm): string {
  const counts = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
  const short = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' }[counts] ?? counts;
  return short + (min < max ? GREED_SIGNS[greed] : '') + (emptyIteration === 'ends-loop' ? '!' : '');
}

/** A set that reaches the last character of its unit is written as what it lacks. */
function printSet(set: CharSet): string {
  const all = Object.values(ALL).find(({ bounds }) => bounds[1] === set.bounds.at(-1));
  const ranges = (all ? all.subtract(set) : set).ranges();
  if (ranges.length === 0) return all ? 'Σ' : '∅';
  const text = ranges
    .map(([first, last]) => (first === last ? [first] : [first, last]).map(printCharacter).join('-'))
    .join('');
  return all ? `[^${text}]` : set.single < 0 ? `[${text}]` : text;
}

function printCharacter(character: number): string {
  const text = String.fromCodePoint(character);
  return /[\w ]/.test(text)
    ? text
    : text > ' ' && text <= '~'
      ? `\\${text}`
      : `\\u{${character.toString(16)}}`;
}
