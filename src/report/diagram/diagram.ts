/** What a diagram shows, whatever its format: one automaton, or two and the path of their witness. */
import { examples } from '../../api/examples.js';
import { findDifference } from '../../api/find-difference.js';
import type { Options } from '../../api/options.js';
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import type { Limits } from '../../budget.js';
import type { PatternSpec } from '../../dialects/index.js';
import { literalOf } from '../../dialects/js/flags.js';
import { LimitError } from '../../errors.js';
import { printable } from '../../printable.js';
import { type MatchMode, minimalDfaOf } from '../../proof/minimal-dfa.js';
import type { Side } from '../../proof/pair.js';
import { MODE_SUBJECTS } from '../modes.js';
import { inputText } from '../witness.js';
import { type Figure, figureOf, isTooLarge } from './figure.js';
import { edgeCount, shortened, sizeText } from './labels.js';

const MAX_TITLE = 80;

export interface Panel {
  /** Only where there are two. */
  readonly side?: Side;
  readonly pattern: PatternSpec;
  readonly dfa: MinimalDfa;
}

export interface Diagram {
  /** The verdict, where there are two panels. */
  readonly heading?: string;
  readonly panels: readonly Panel[];
  readonly witness?: string;
  /** Says which mode is drawn. */
  readonly footnote: string;
  readonly options: DiagramOptions;
}

export interface DiagramOptions extends Options {
  mode?: MatchMode;
  /** An automaton with more is refused, and any other is drawn whole. */
  maxEdges?: number;
}

export function diagramOf(a: PatternSpec, b: PatternSpec | undefined, given: DiagramOptions): Diagram {
  const { mode = 'full', maxEdges = Infinity } = given;
  const options = { ...given, mode };
  const panelOf = (pattern: PatternSpec, side?: Side): Panel => {
    const dfa = automatonOf(pattern, mode, options);
    if (edgeCount(dfa) <= maxEdges) return { side, pattern, dfa };
    throw new LimitError(
      `The minimal automaton${side ? ` of ${side}` : ''} has ${sizeText(dfa)}, and the limit is ${maxEdges} edges. ` +
        'Raise --max-edges to draw it all. Without that flag, svg and mermaid draw as much as can be read.',
    );
  };
  if (!b) {
    const what = mode === 'full' ? 'whole strings that match' : 'inputs that hold a match';
    return { panels: [panelOf(a)], footnote: `Mode ${mode}: the ${what}.`, options };
  }
  const panels = [panelOf(a, 'a'), panelOf(b, 'b')];
  const footnote = `Mode ${mode} compares ${MODE_SUBJECTS[mode]}.`;
  const difference = findDifference(a, b, options);
  const heading = difference
    ? `Not equivalent: only ${difference.matchedBy} matches ${stringText(difference.input)}.`
    : `Equivalent in mode ${mode}.`;
  return { heading, panels, witness: difference?.input, footnote, options };
}

/** One that is too large even to build has no exact size, so the budget that it passed stands for that. */
function automatonOf(pattern: PatternSpec, mode: MatchMode, limits: Limits): MinimalDfa {
  try {
    return minimalDfaOf(pattern, mode, limits);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const { reason, pattern, offset } = error;
    const place = pattern === undefined ? undefined : { pattern, offset: offset! };
    throw new LimitError(reason.replace(/^No verdict/, 'The automaton is too large to draw'), place);
  }
}

/** The panels as people are shown them. Without a witness, a part is drawn around a shortest match. */
export function figuresOf(diagram: Diagram): { panel: Panel; figure: Figure; outcome?: string }[] {
  const { panels, witness, options } = diagram;
  return panels.map((panel) => {
    const fits = options.maxEdges !== undefined || !isTooLarge(panel.dfa);
    const needsMatch = witness === undefined && !fits;
    const [match] = needsMatch ? examples(panel.pattern, { ...options, count: 1 }) : [];
    const figure = figureOf(panel.dfa, witness ?? match, fits);
    const lead = match === undefined ? '' : `${stringText(match)}, a shortest match, is `;
    return { panel, figure, outcome: figure.ending && lead + figure.ending.outcome };
  });
}

function stringText(input: string): string {
  const text = inputText(input);
  // A cut string could pass for any other that begins alike.
  return text.length <= MAX_TITLE ? text : `${shortened(text, MAX_TITLE / 2)} (length ${input.length})`;
}

/** With its side, for the formats that have no badge. */
export function titleOf({ side, pattern }: Panel): string {
  return (side ? `${side}: ` : '') + patternText(pattern);
}

export function patternText(pattern: PatternSpec): string {
  const { source, flags, dialect } = pattern;
  const cut = (text: string): string => shortened(printable(text), MAX_TITLE);
  if (dialect === 'js') return cut(literalOf(pattern));
  return `${cut(source)} (${dialect}${flags ? `, ${cut(String(flags))}` : ''})`;
}
