/** What a diagram shows, whatever its format: one automaton, or two and the path of their witness. */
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
import { shortened } from './labels.js';
import { DEFAULT_MAX_EDGES } from './limits.js';
import { Path } from './path.js';

const MAX_TITLE = 80;

export interface Panel {
  /** Only where there are two. */
  readonly side?: Side;
  readonly title: string;
  readonly dfa: MinimalDfa;
  readonly path?: Path;
}

export interface Diagram {
  /** The verdict, where there are two panels. */
  readonly heading?: string;
  readonly panels: readonly Panel[];
  /** Says which mode is drawn. */
  readonly footnote: string;
}

export interface DiagramOptions extends Options {
  mode?: MatchMode;
  maxEdges?: number;
}

export function diagramOf(a: PatternSpec, b: PatternSpec | undefined, options: DiagramOptions): Diagram {
  const { mode = 'full', maxEdges = DEFAULT_MAX_EDGES } = options;
  const panelOf = (pattern: PatternSpec, side?: Side): Panel => {
    const dfa = automatonOf(pattern, mode, options);
    if (edgeCount(dfa) <= maxEdges) return { side, title: titleOf(pattern), dfa };
    throw new LimitError(
      `The minimal automaton${side ? ` of ${side}` : ''} has ${sizeText(dfa)}, which is too large to read. ` +
        `The limit is ${maxEdges} edges; raise --max-edges to draw it anyway.`,
    );
  };
  if (!b) {
    const panel = panelOf(a);
    const what = mode === 'full' ? 'whole strings that match' : 'inputs that hold a match';
    return { panels: [panel], footnote: `Mode ${mode}: the ${what}. ${sizeText(panel.dfa)}.` };
  }
  const panels = [panelOf(a, 'a'), panelOf(b, 'b')];
  const footnote = `Mode ${mode} compares ${MODE_SUBJECTS[mode]}.`;
  const difference = findDifference(a, b, { ...options, mode });
  if (!difference) return { heading: `Equivalent in mode ${mode}.`, panels, footnote };
  const { input, matchedBy } = difference;
  return {
    heading: `Not equivalent: only ${matchedBy} matches ${shortened(inputText(input), MAX_TITLE)}.`,
    panels: panels.map((panel) => ({ ...panel, path: new Path(panel.dfa, input) })),
    footnote,
  };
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

export function edgeCount({ states }: MinimalDfa): number {
  return states.reduce((sum, { edges }) => sum + edges.length, 0);
}

export function sizeText(dfa: MinimalDfa): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  return `${counted(dfa.states.length, 'state')} and ${counted(edgeCount(dfa), 'edge')}`;
}

/** A panel's title and outcome, for the formats that have one label for both. */
export function captionOf({ side, title, path }: Panel): string[] {
  return [side ? `${side}: ${title}` : title, ...(path ? [path.outcome] : [])];
}

function titleOf(pattern: PatternSpec): string {
  const { source, flags, dialect } = pattern;
  const cut = (text: string): string => shortened(printable(text), MAX_TITLE);
  if (dialect === 'js') return cut(literalOf(pattern));
  return `${cut(source)} (${dialect}${flags ? `, ${cut(String(flags))}` : ''})`;
}
