/** An automaton as people are shown it: folded, cut down if it is still too large, and with a path marked. */
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import { fold } from './fold.js';
import { counted, type Label, labelOf, sizeText } from './labels.js';
import { WHOLE } from './limits.js';
import { type Part, partAround } from './part.js';
import { Path } from './path.js';

export interface FigureState {
  readonly accepts: boolean;
  /** Whether the path passes it. */
  readonly marked: boolean;
  /** How many of its edges are not drawn. */
  readonly omitted: number;
}

export interface FigureEdge {
  readonly source: number;
  readonly target: number;
  readonly label: Label;
  readonly marked: boolean;
  /** It is no edge of the automaton, but stands for the beginning of the path. */
  readonly isGap?: boolean;
}

export interface Ending {
  readonly accepted: boolean;
  readonly last: number;
  readonly outcome: string;
}

export interface Figure {
  /** Numbered afresh. The start is 0. */
  readonly states: readonly FigureState[];
  readonly edges: readonly FigureEdge[];
  readonly ending?: Ending;
  readonly isPartial: boolean;
  /** The automaton's size, and what was done to it. */
  readonly note: string;
}

/** Marks the path of `input`. Without one, or where it `fits`, nothing is left out. */
export function figureOf(dfa: MinimalDfa, input?: string, fits = !isTooLarge(dfa)): Figure {
  const path = input === undefined ? undefined : new Path(dfa, input);
  const all = fold(dfa, path?.last);
  const steps = path?.stepsIn(all) ?? [];
  const isPartial = path !== undefined && !fits;
  const { folded, resumesAt }: Part = isPartial ? partAround(all, steps) : { folded: all };

  const numbers = new Map([...folded.keys()].map((state, number) => [state, number]));
  const taken = new Set(steps.map(({ edge }) => edge));
  const passed = new Set(path && [0, ...steps.map(({ edge }) => edge.target)]);
  const states = [...folded].map(([state, edges]) => ({
    accepts: dfa.states[state].accepts,
    marked: passed.has(state),
    omitted: all.get(state)!.length - edges.length,
  }));
  const edges = [...folded.values()].flat().map((edge): FigureEdge => ({
    source: numbers.get(edge.source)!,
    target: numbers.get(edge.target)!,
    label: labelOf(edge.repeats, dfa.unit),
    marked: taken.has(edge),
  }));
  if (resumesAt) {
    const label = [`after ${counted(resumesAt.offset, 'character')}`];
    edges.push({ source: 0, target: numbers.get(resumesAt.edge.source)!, label, marked: true, isGap: true });
  }
  const last = numbers.get(steps.at(-1)?.edge.target ?? 0)!;
  const ending = path && { accepted: path.accepted, last, outcome: path.outcome(last) };
  const size = sizeText(dfa);
  const note = isPartial
    ? `Only part of its ${size}. Dashed arrows stand for the rest.`
    : `${states.length < dfa.states.length ? 'Folded from ' : ''}${size}.`;
  return { states, edges, ending, isPartial, note };
}

/** The end of a path may add a state, which must not decide between the whole and a part. */
export function isTooLarge(dfa: MinimalDfa): boolean {
  const folded = fold(dfa);
  return folded.size > WHOLE.states || [...folded.values()].flat().length > WHOLE.edges;
}
