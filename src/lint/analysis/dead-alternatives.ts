/**
 * Finds the alternatives of a pattern that can go without changing any result of `exec`.
 *
 * Nearly every alternative is alive, and matching a guessed input with and without it shows that. Only the rest cost a proof.
 */
import { settingsOf } from '../../api/options.js';
import { type Edit, edited } from '../../dialects/edit.js';
import type { PatternSpec } from '../../dialects/index.js';
import { RegexEquivError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import { ask } from '../../proof/load.js';
import type { Range } from '../../sources/source-file.js';
import { type Alternative, alternativesOf, leadingFlagsOf, movedBefore, type Rival } from './alternative.js';
import { anchored } from './anchored.js';
import { load } from './load.js';
import { attempt, Quota } from './quota.js';
import { TaggedPattern } from './tagged-pattern.js';

export interface DeadAlternative {
  readonly range: Range;
  /** It is written twice in its list. */
  readonly repeated: boolean;
  /** Its groups never capture, but removing them would renumber the others. */
  readonly holdsGroups: boolean;
  readonly rival?: Rival;
  /** No match passes through it, whatever becomes of its siblings. */
  readonly neverMatches?: boolean;
  /** Moved before its rival, it would take inputs of its own. */
  readonly isStolenFrom?: boolean;
  /** Whether it is dead in the other readings too. */
  readonly isCertain: boolean;
  /** Takes it out of the source, with one `|`. */
  readonly removal: Edit;
}

/** All the ways in which a pattern may be used. */
export interface Scope {
  /** It is pasted into other patterns, so any match that it can make counts, and not just the preferred one. */
  readonly fragment?: boolean;
  /** It is matched against whole inputs too. */
  readonly whole?: boolean;
  /** The same source under other flags, or in another dialect. */
  readonly otherReadings?: readonly PatternSpec[];
}

/** What the proof of an alternative's death yields. */
type Death = Pick<DeadAlternative, 'repeated' | 'holdsGroups'>;

export interface Verdicts {
  readonly dead: DeadAlternative[];
  /** Why some alternative has no verdict. */
  readonly unknown?: RegexEquivError;
}

const WORK_PER_ALTERNATIVE = 2_000;
/** These may be escaped or in a class; then they only cost a short cut. */
const GROUP = /\((?!\?)|\(\?<[^=!]/;
const INLINE_FLAGS = /\(\?[a-zA-Z-]+[):]/;

export function deadAlternatives(spec: PatternSpec, scope: Scope, maxStates: number): Verdicts {
  const alternatives = alternativesOf(spec);
  if (alternatives.length === 0) return { dead: [] };
  const quota = new Quota(maxStates);
  quota.grant(alternatives.length * WORK_PER_ALTERNATIVE);
  const tagged = attempt(() => new TaggedPattern(spec, alternatives, scope, quota));
  const prover = new Prover(spec, scope, quota);
  const others = (scope.otherReadings ?? []).map((other) => new Prover(other, scope, quota));
  const dead = new Map<Alternative, DeadAlternative>();
  let unknown: RegexEquivError | undefined;

  for (const alternative of alternatives) {
    const { range, siblings } = alternative;
    if (unknown && quota.isSpent) break;
    const verdict = attempt((): Death | undefined => {
      quota.spend(dead.size);
      const isInside = [...dead.keys()].some(
        (other) => other.range[0] < range[0] && range[1] < other.range[1],
      );
      if (isInside || !siblings.some((other) => other !== alternative && !dead.has(other))) return undefined;
      if (prover.isRepeat(alternative)) return { repeated: true, holdsGroups: false };
      if (tagged instanceof TaggedPattern && tagged.showsAlive(alternative)) return undefined;
      return prover.verdictOn(alternative, dead);
    });
    if (verdict instanceof RegexEquivError) unknown ??= verdict;
    else if (verdict) {
      const open = tagged instanceof TaggedPattern && !verdict.repeated ? tagged : undefined;
      const rival = open?.rivalOf(alternative);
      const certain = new Map([...dead].filter(([, { isCertain }]) => isCertain));
      const holdsIn = (other: Prover): boolean =>
        attempt(() => !!other.verdictOn(alternative, certain)) === true;
      const i = siblings.indexOf(alternative);
      const [start, end] = i > 0 ? [siblings[i - 1].range[1], range[1]] : [range[0], siblings[1].range[0]];
      dead.set(alternative, {
        ...verdict,
        range,
        rival,
        neverMatches: !rival && open?.isImpassable(alternative),
        isStolenFrom:
          rival &&
          rival.range[0] < range[0] &&
          attempt(() => prover.isNeededFirst(alternative, rival.range)) === true,
        isCertain: verdict.repeated || others.every(holdsIn),
        removal: { start, end, text: '' },
      });
      if (tagged instanceof TaggedPattern) tagged.turnOff(alternative);
    }
  }
  return { dead: [...dead.values()].sort((a, b) => a.range[0] - b.range[0]), unknown };
}

class Prover {
  /** For each list, the first alternative with each text. */
  private readonly firsts = new Map<readonly Alternative[], Map<string, Alternative>>();
  /** Then a piece of the source means the same wherever it stands. */
  private readonly hasOneScope: boolean;
  private groups: number | undefined;

  constructor(
    private readonly spec: PatternSpec,
    private readonly scope: Scope,
    private readonly quota: Quota,
  ) {
    this.hasOneScope = !INLINE_FLAGS.test(spec.source.slice(leadingFlagsOf(spec.source).length));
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
  verdictOn(alternative: Alternative, dead: ReadonlyMap<Alternative, Death>): Death | undefined {
    const verdict = { repeated: false, holdsGroups: false };
    if (GROUP.test(this.textOf(alternative))) {
      this.groups ??= this.groupsIn(this.spec.source);
      verdict.holdsGroups = this.groupsIn(this.without([[alternative, verdict]])) !== this.groups;
    }
    if (!this.isSame(this.without([...dead, [alternative, verdict]]))) return undefined;
    return dead.size === 0 || this.isSame(this.without([[alternative, verdict]])) ? verdict : undefined;
  }

  /** Whether it can match what no sibling can, and would if it stood before its rival. `l` in `ll?|l` cannot. */
  isNeededFirst(alternative: Alternative, rival: Range): boolean {
    const { spec } = this;
    const differs = (source: string, mode: Mode): boolean =>
      this.quota.ask(spec, { ...spec, source }, { mode, captures: false }, (pair) =>
        pair.exists('difference'),
      );
    const without = this.without([[alternative, { repeated: false, holdsGroups: false }]]);
    return (
      differs(without, 'spans') &&
      differs(edited(spec.source, movedBefore(spec.source, alternative.range, rival)), 'exec')
    );
  }

  private isSame(source: string): boolean {
    const { spec, quota } = this;
    const agree = (mode: Mode, wrap = (text: string): string => text): boolean =>
      !quota.ask(
        { ...spec, source: wrap(spec.source) },
        { ...spec, source: wrap(source) },
        { mode },
        (pair) => pair.exists('difference'),
      );
    if ((this.scope.fragment && !agree('spans')) || !agree('exec')) return false;
    if (!this.scope.whole) return true;
    // `matches()` takes the first way that reaches the end, with the groups of that way.
    return (
      agree('full') &&
      (!GROUP.test(source) || agree('exec', (text) => anchored({ ...spec, source: text }).source))
    );
  }

  private groupsIn(source: string): number {
    const settings = settingsOf({ maxStates: this.quota.maxStates });
    this.quota.spend(20 * source.length);
    return ask(settings, (terms) => load(terms, { ...this.spec, source }, settings).groups.length);
  }

  /** The source less some alternatives. One that holds groups is made to fail instead, so that they keep their numbers. */
  private without(gone: readonly (readonly [Alternative, Death])[]): string {
    const removed = new Set(
      gone.filter(([, { holdsGroups }]) => !holdsGroups).map(([alternative]) => alternative),
    );
    const edits = gone.map(([alternative]): [number, number, string] => {
      const { siblings } = alternative;
      const [start, end] = alternative.range;
      if (!removed.has(alternative)) return [start, start, '(?:\\b\\B)'];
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
