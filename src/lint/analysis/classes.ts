/**
 * Sorts patterns into classes of equivalent ones, without comparing all pairs. They are split by ever
 * dearer invariants, and only those that no invariant tells apart are put to a proof.
 */
import { settingsOf } from '../../api/arguments.js';
import { fingerprint } from '../../api/fingerprint.js';
import { ask, load } from '../../api/load.js';
import { RegexEquivError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import { groupBy } from '../occurrence.js';
import { type Entry, programOf } from './catalog.js';
import { leastInput } from './least-input.js';
import { sampleOf } from './sample.js';
import { attempt, Share } from './share.js';
import { Trial } from './trial.js';

/** A value that equivalent patterns share, or why it is not known. */
type Invariant = (entry: Entry, group: readonly Entry[]) => unknown;

/** So few are cheaper to compare than to split. */
const FEW = 3;
const MAX_PROBES = 40;

export class Classes {
  /** Those that may be equivalent to some other pattern, for all we know. */
  readonly unknown = new Map<Entry, RegexEquivError>();
  private readonly probes = new WeakMap<readonly Entry[], string[]>();
  private readonly invariants: Invariant[];

  constructor(
    private readonly mode: Mode,
    private readonly maxStates: number,
  ) {
    const wholeInput: Invariant = ({ spec }) => {
      const settings = settingsOf({ mode: 'full', maxStates });
      return ask(settings, (terms) => leastInput(terms, load(terms, spec, settings), 'full'));
    };
    const hash: Invariant = ({ spec }) =>
      fingerprint(spec, { mode: mode === 'exec' ? 'test' : mode, maxStates: Math.ceil(maxStates / 10) });
    const firstMatches: Invariant = (entry, group) => this.firstMatches(entry, group);
    // `spans` implies `full` and `test`, and `exec` implies `test`.
    this.invariants = {
      spans: [wholeInput, hash],
      full: [wholeInput, hash],
      test: [hash],
      exec: [firstMatches, hash],
    }[mode];
  }

  /** Groups that hold whole classes, made at no cost. Patterns of different dialects could not be merged. */
  groupsOf(entries: readonly Entry[]): Entry[][] {
    const keyOf = (entry: Entry): string => {
      const { spec, example } = entry;
      if (this.mode === 'full') return spec.dialect;
      if (example instanceof RegexEquivError) this.unknown.set(entry, example);
      return typeof example === 'string' ? `${spec.dialect} ${example}` : spec.dialect;
    };
    return [...groupBy(entries, keyOf).values()].filter((group) => group.length > 1);
  }

  classesOf(group: readonly Entry[], level = 0): Entry[][] {
    // Equal fingerprints settle every mode but `exec`.
    if (level === this.invariants.length && this.mode !== 'exec') return [[...group]];
    const classes: Entry[][] = [];
    let rest = group;
    if (group.length > FEW && level < this.invariants.length) {
      const parts = groupBy(group, (entry) => {
        const value = attempt(() => this.invariants[level](entry, group));
        return value instanceof RegexEquivError ? RegexEquivError : value;
      });
      rest = parts.get(RegexEquivError) ?? [];
      parts.delete(RegexEquivError);
      for (const part of parts.values())
        for (const found of this.classesOf(part, level + 1)) classes.push(found);
    }
    for (const entry of rest) this.place(entry, classes);
    return classes;
  }

  /** Adds an entry to the class that it is proven to belong to, or else to a new one. */
  private place(entry: Entry, classes: Entry[][]): void {
    const share = new Share(this.maxStates);
    let doubt: RegexEquivError | undefined;
    for (const members of classes) {
      const differs = attempt(() =>
        share.ask(entry.spec, members[0].spec, { mode: this.mode }, (pair) => pair.exists('difference')),
      );
      if (differs === false) return void members.push(entry);
      if (differs !== true) doubt ??= differs;
      if (doubt && share.isSpent) break;
    }
    if (doubt) this.unknown.set(entry, doubt);
    classes.push([entry]);
  }

  /** The names of its groups, and its first match in some samples of the group. */
  private firstMatches(entry: Entry, group: readonly Entry[]): string {
    let probes = this.probes.get(group);
    if (!probes) {
      const samples = group
        .slice(0, MAX_PROBES)
        .map((other) => sampleOf(programOf(other, 'test', this.maxStates).term, 1));
      // Beyond ASCII, a trial's positions depend on the pattern's unit.
      this.probes.set(group, (probes = samples.map((sample) => sample.replace(/[^\0-\x7f]/g, ''))));
    }
    const program = programOf(entry, 'exec', this.maxStates);
    const share = new Share(this.maxStates);
    const matches = probes.map((probe) => new Trial(program, probe, share).search());
    return `${program.groups} ${matches.map((match) => match && `${match.start}-${match.ways[0].end}`)}`;
  }
}
