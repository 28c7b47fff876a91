/**
 * Finds the alternatives of a pattern that can go without changing any result of `exec`.
 *
 * Nearly every alternative is alive, and a trial on a guessed input shows that. Only the rest cost a proof.
 */
import { settingsOf } from '../../api/arguments.js';
import { ask, load } from '../../api/load.js';
import type { PatternSpec } from '../../api/pattern.js';
import type { Syntax } from '../../dialects/dialect.js';
import { SYNTAXES } from '../../dialects/index.js';
import { RegexEquivError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import type { Range } from '../source-file.js';
import { attempt, Share } from './share.js';
import { Switchboard } from './switchboard.js';

export interface Alternative {
  readonly range: Range;
  /** All the alternatives of its list, itself included. */
  readonly siblings: readonly Alternative[];
}

export interface DeadAlternative {
  readonly range: Range;
  /** It is written twice in its list. */
  readonly repeated: boolean;
  /** Its groups never capture, but removing them would renumber the others. */
  readonly holdsGroups: boolean;
  /** An input that it could take, and a sibling that takes it. */
  readonly rival?: { readonly input: string; readonly range: Range };
}

export interface Verdicts {
  readonly dead: DeadAlternative[];
  /** Why some alternative has no verdict. */
  readonly unknown?: RegexEquivError;
}

const WORK_PER_ALTERNATIVE = 2_000;
/** These may be escaped or in a class; then they only cost a short cut. */
const GROUP = /\((?!\?)|\(\?<[^=!]/;
const INLINE_FLAGS = /\(\?[a-zA-Z-]+[):]/;

/** A `fragment` is pasted into other patterns, so any match that it can make counts, and not just the preferred one. */
export function deadAlternatives(spec: PatternSpec, fragment: boolean, maxStates: number): Verdicts {
  const alternatives = alternativesOf(spec);
  if (alternatives.length === 0) return { dead: [] };
  const share = new Share(maxStates);
  share.grant(alternatives.length * WORK_PER_ALTERNATIVE);
  const board = attempt(() => new Switchboard(spec, alternatives, fragment, share));
  const prover = new Prover(spec, fragment, share);
  const dead = new Map<Alternative, DeadAlternative>();
  let unknown: RegexEquivError | undefined;

  for (const alternative of alternatives) {
    const { range, siblings } = alternative;
    if (unknown && share.isSpent) break;
    const verdict = attempt((): DeadAlternative | undefined => {
      share.spend(dead.size);
      const isInside = [...dead.keys()].some(
        (other) => other.range[0] < range[0] && range[1] < other.range[1],
      );
      if (isInside || !siblings.some((other) => other !== alternative && !dead.has(other))) return undefined;
      if (prover.isRepeat(alternative)) return { range, repeated: true, holdsGroups: false };
      if (board instanceof Switchboard && board.showsAlive(alternative)) return undefined;
      return prover.verdictOn(alternative, dead);
    });
    if (verdict instanceof RegexEquivError) unknown ??= verdict;
    else if (verdict) {
      const rival =
        board instanceof Switchboard && !verdict.repeated ? board.rivalOf(alternative) : undefined;
      dead.set(alternative, { ...verdict, rival });
      if (board instanceof Switchboard) board.turnOff(alternative);
    }
  }
  return { dead: [...dead.values()].sort((a, b) => a.range[0] - b.range[0]), unknown };
}

/** Outer lists first, and each from its end: of two alternatives that stand in for each other, the later is dead. */
function alternativesOf(spec: PatternSpec): Alternative[] {
  const lists = spec.source.includes('|')
    ? ((SYNTAXES[spec.dialect] as Syntax).alternations?.(spec) ?? [])
    : [];
  return lists
    .toSorted((a, b) => a[0][0] - b[0][0])
    .flatMap((ranges) => {
      const siblings: Alternative[] = [];
      for (const range of ranges) siblings.push({ range, siblings });
      return siblings.toReversed();
    });
}

class Prover {
  /** For each list, the first alternative with each text. */
  private readonly firsts = new Map<readonly Alternative[], Map<string, Alternative>>();
  /** Then a piece of the source means the same wherever it stands. */
  private readonly hasOneScope: boolean;
  private groups: number | undefined;

  constructor(
    private readonly spec: PatternSpec,
    private readonly fragment: boolean,
    private readonly share: Share,
  ) {
    this.hasOneScope = !INLINE_FLAGS.test(spec.source);
  }

  /** A second copy could only retrace the steps of the first. */
  isRepeat(alternative: Alternative): boolean {
    const { siblings } = alternative;
    let firsts = this.firsts.get(siblings);
    if (!firsts) {
      firsts = new Map(siblings.toReversed().map((sibling) => [this.textOf(sibling), sibling]));
      this.firsts.set(siblings, firsts);
    }
    const text = this.textOf(alternative);
    return firsts.get(text) !== alternative && this.hasOneScope && !GROUP.test(text);
  }

  /** It must be dead both alone and together with those found before, so that any of them, or all, can go. */
  verdictOn(
    alternative: Alternative,
    dead: ReadonlyMap<Alternative, DeadAlternative>,
  ): DeadAlternative | undefined {
    const verdict = { range: alternative.range, repeated: false, holdsGroups: false };
    if (GROUP.test(this.textOf(alternative))) {
      this.groups ??= this.groupsIn(this.spec.source);
      verdict.holdsGroups = this.groupsIn(this.without([[alternative, verdict]])) !== this.groups;
    }
    if (!this.isSame(this.without([...dead, [alternative, verdict]]))) return undefined;
    return dead.size === 0 || this.isSame(this.without([[alternative, verdict]])) ? verdict : undefined;
  }

  private isSame(source: string): boolean {
    const { spec, share } = this;
    const agree = (mode: Mode, wrap = (text: string): string => text): boolean =>
      !share.ask(
        { ...spec, source: wrap(spec.source) },
        { ...spec, source: wrap(source) },
        { mode },
        (pair) => pair.exists('difference'),
      );
    if ((this.fragment && !agree('spans')) || !agree('exec')) return false;
    if (spec.dialect !== 'java') return true;
    // `matches()` takes the first way that reaches the end, with the groups of that way.
    return agree('full') && (!GROUP.test(source) || agree('exec', (text) => `\\A(?:${text})\\z`));
  }

  private groupsIn(source: string): number {
    const settings = settingsOf({ maxStates: this.share.maxStates });
    this.share.spend(20 * source.length);
    return ask(settings, (terms) => load(terms, { ...this.spec, source }, settings).groups.length);
  }

  /** The source less some alternatives. One that holds groups is made to fail instead, so that they keep their numbers. */
  private without(gone: readonly (readonly [Alternative, DeadAlternative])[]): string {
    const removed = new Set(
      gone.filter(([, { holdsGroups }]) => !holdsGroups).map(([alternative]) => alternative),
    );
    const edits = gone.map(([alternative]): [number, number, string] => {
      const { siblings } = alternative;
      const [start, end] = alternative.range;
      if (!removed.has(alternative)) return [start, start, '(?!)'];
      const i = siblings.indexOf(alternative);
      const followsKept = siblings.findIndex((sibling) => !removed.has(sibling)) < i;
      return followsKept ? [siblings[i - 1].range[1], end, ''] : [start, siblings[i + 1].range[0], ''];
    });
    let { source } = this.spec;
    for (const [start, end, text] of edits.sort((a, b) => b[0] - a[0] || b[1] - a[1])) {
      source = source.slice(0, start) + text + source.slice(end);
    }
    return source;
  }

  private textOf({ range }: Alternative): string {
    return this.spec.source.slice(...range);
  }
}
