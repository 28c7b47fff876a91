/** Strings that a pattern does not match, each one edit away from a string that it does. */
import { Graph } from '../../automata/minimal/graph.js';
import { mostReadable } from '../../charset/alphabet.js';
import { ALL, CharSet, SURROGATES } from '../../charset/char-set.js';
import type { Acceptor } from './acceptor.js';
import { ALPHANUMERIC, DIGITS, LOWER, UPPER } from './characters.js';

/** In the order in which they are listed. A slip in a keyword tells the least. */
const EDITS = ['out of range', 'dropped', 'doubled', 'replaced', 'added', 'misspelt'] as const;
const BATCH = 3;
const STRANGERS = ['a', '0', '-', '!', ' ', 'A'];

interface Miss {
  readonly text: string;
  readonly edit: (typeof EDITS)[number];
  /** The characters that were allowed there. */
  readonly set: CharSet;
}

/** A place in a match at which a run of characters from one set ends. */
interface Site {
  readonly before: string;
  readonly after: string;
  readonly set: CharSet;
}

/** The list stays varied: one of each edit to each set comes before a second of any, and a few of each edit before more. */
export function nearMisses(acceptor: Acceptor, matches: readonly string[]): string[] {
  const { sites, shortest } = sitesIn(acceptor, matches);
  const misses = [
    ...sites.toReversed().flatMap((site) => editsAt(acceptor, site)),
    ...additionsTo(acceptor, shortest),
  ];
  const counts = new Map<string, number>();
  const earlier = (key: string): number => counts.set(key, (counts.get(key) ?? -1) + 1).get(key)!;
  return misses
    .sort((a, b) => EDITS.indexOf(a.edit) - EDITS.indexOf(b.edit) || a.text.length - b.text.length)
    .filter(({ text }) => earlier(`"${text}`) === 0)
    .map(({ text, edit, set }) => {
      const turn = earlier(`${edit}: ${edit === 'misspelt' ? '' : set.bounds}`);
      return { text, turn, batch: Math.floor(earlier(edit) / BATCH) };
    })
    .sort((a, b) => a.turn - b.turn || a.batch - b.batch)
    .map(({ text }) => text);
}

/** An edit stands out against a plain match, so each site gets a shortest way there and on, among the states of the matches. */
function sitesIn(acceptor: Acceptor, matches: readonly string[]): { sites: Site[]; shortest?: string } {
  const { dfa, start } = acceptor;
  const graph = new Graph(dfa);
  const states = [...new Set(matches.flatMap((text) => acceptor.path(text)))];
  const targets = new Map(states.map((state) => [state, new Map<number, CharSet>()]));
  const sources = new Map(states.map((state) => [state, new Map<number, CharSet>()]));
  for (const state of states) {
    graph.forEachEdge(state, (label, target) => {
      if (sources.get(target)?.set(state, graph.labels.set(label)))
        targets.get(state)!.set(target, graph.labels.set(label));
    });
  }
  const spread = (
    from: number[],
    edges: typeof targets,
    join: (text: string, character: string) => string,
  ): Map<number, string> => {
    const texts = new Map(from.map((state) => [state, '']));
    for (const [state, text] of texts) {
      for (const [next, set] of edges.get(state) ?? [])
        if (!texts.has(next)) texts.set(next, join(text, spelt(set)));
    }
    return texts;
  };
  const prefixes = spread([start], targets, (text, character) => text + character);
  const suffixes = spread(
    states.filter((state) => dfa.accepts(state)),
    sources,
    (text, character) => character + text,
  );

  const sites: Site[] = [];
  for (const [from, edges] of targets) {
    for (const [to, set] of edges) {
      const goesOn = [...targets.get(to)!].some(([next, other]) => next !== to && other.equals(set));
      // An edit to half of a surrogate pair is no slip that people make.
      if ((goesOn && dfa.accepts(from) === dfa.accepts(to)) || SURROGATES.has(mostReadable(set))) continue;
      sites.push({ before: prefixes.get(from)!, after: suffixes.get(to)!, set });
    }
  }
  return { sites, shortest: suffixes.get(start) };
}

function spelt(set: CharSet): string {
  return String.fromCharCode(mostReadable(set));
}

function editsAt(acceptor: Acceptor, { before, after, set }: Site): Miss[] {
  const character = spelt(set);
  const isKeyword = set.size <= 2 && /[a-z]/i.test(character);
  const first = (edit: Miss['edit'], replacements: readonly string[]): Miss[] => {
    const text = replacements.map((middle) => before + middle + after).find((one) => !acceptor.accepts(one));
    return text === undefined ? [] : [{ text, edit: isKeyword ? 'misspelt' : edit, set }];
  };
  if (isKeyword) return first('dropped', ['']);
  const excluded = ALL['code-unit'].subtract(set).subtract(SURROGATES);
  const isLiteral = set.size === 1;
  return [
    ...first('out of range', justOutside(set)),
    ...first('dropped', ['']),
    ...first('doubled', [character + character]),
    ...(isLiteral || excluded.isEmpty ? [] : first('replaced', [...STRANGERS, spelt(excluded)])),
  ];
}

function additionsTo(acceptor: Acceptor, match: string | undefined): Miss[] {
  if (match === undefined) return [];
  return [(extra: string): string => match + extra, (extra: string): string => extra + match]
    .map((added) => [...STRANGERS, '\n'].map(added).find((text) => !acceptor.accepts(text)))
    .flatMap((text) => (text === undefined ? [] : [{ text, edit: 'added', set: CharSet.EMPTY }]));
}

/** The digits and letters that follow or precede a range of their own kind: `6` for `[0-5]`. */
function justOutside(set: CharSet): string[] {
  const ranges = set.intersect(ALPHANUMERIC).ranges();
  const beside = [
    ...ranges.map(([, last]) => [last, last + 1]),
    ...ranges.map(([first]) => [first, first - 1]),
  ];
  return beside
    .filter((pair) => [LOWER, DIGITS, UPPER].some((kind) => pair.every((one) => kind.has(one))))
    .map(([, outside]) => String.fromCharCode(outside));
}
