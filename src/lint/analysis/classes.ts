/**
 * Sorts patterns into classes of equivalent ones, without comparing all pairs. They are split by ever
 * dearer invariants, and only those that no invariant tells apart are put to a proof.
 */
import { settingsOf } from '../../api/options.js';
import { fingerprint } from '../../api/stored/fingerprint.js';
import { Dfa } from '../../automata/lazy/dfa.js';
import { minimize } from '../../automata/minimal/minimize.js';
import { pack } from '../../automata/minimal/packed.js';
import { RegexEquivError, UnsupportedError } from '../../errors.js';
import { Language } from '../../ir/passes/language.js';
import type { Mode, Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import { ask, inCodeUnits } from '../../proof/load.js';
import { groupBy } from '../../sources/occurrence.js';
import { digest } from '../../stored/digest.js';
import type { Entry } from './catalog.js';
import { leastInput } from './least-input.js';
import { load, readsBytes } from './load.js';
import { attempt, Quota } from './quota.js';

/** A text that equivalent patterns share. It throws if that is too costly to find. */
type Invariant = (entry: Entry) => string | undefined;

/** So few are cheaper to compare than to split. */
const FEW = 3;
/** Charged on top of each proof, so that one pattern is held against a few hundred others at most. */
const WORK_PER_RIVAL = 50_000;

export class Classes {
  /** Those that may be equivalent to some other pattern, for all we know. */
  readonly unknown = new Map<Entry, RegexEquivError>();
  private readonly invariants: Invariant[];

  constructor(
    private readonly mode: Mode,
    private readonly maxStates: number,
  ) {
    // Most fingerprints are small, and a large one costs more than the proofs that it would spare.
    const hashStates = Math.ceil(maxStates / 10);
    const hash: Invariant = ({ spec }) => {
      if (readsBytes(spec))
        throw new UnsupportedError('A fingerprint says nothing of bytes that are no text');
      return fingerprint(spec, { mode: mode === 'exec' ? 'test' : mode, maxStates: hashStates });
    };
    const ofWholeInputs =
      (limit: number, question: (terms: Terms, program: Program) => string | undefined): Invariant =>
      ({ spec }) => {
        const settings = settingsOf({
          mode: mode === 'exec' ? mode : 'full',
          captures: false,
          maxStates: limit,
        });
        return ask(settings, (terms) => {
          const program = load(terms, spec, settings);
          // `exec` shows only the preferred match, and most large groups are of patterns that can match the empty string.
          const term =
            mode === 'exec' ? terms.ifEmpty(terms.atomic(program.term), terms.nothing) : program.term;
          return question(terms, { ...program, term });
        });
      };
    const least = ofWholeInputs(maxStates, (terms, program) => leastInput(terms, program, 'full'));
    const hashOfWhole = ofWholeInputs(hashStates, (terms, program) => {
      const root = new Language(terms, inCodeUnits(terms, program)).of('full');
      return digest('', pack(minimize(Dfa.for(terms, 'code-unit', [root]), root)));
    });
    // `spans` implies `full` and `test`, and `exec` implies `test`.
    this.invariants = {
      spans: [least, hash],
      full: [least, hash],
      test: [hash],
      exec: [least, hashOfWhole, hash],
    }[mode];
  }

  /** Groups that hold whole classes, made at no cost. Patterns of different dialects could not be merged. */
  groupsOf(entries: readonly Entry[]): Entry[][] {
    const keyOf = (entry: Entry): string => {
      const { spec, example } = entry;
      const kind = `${spec.dialect} ${readsBytes(spec)}`;
      if (this.mode === 'full') return kind;
      if (example instanceof RegexEquivError) this.unknown.set(entry, example);
      return typeof example === 'string' ? `${kind} ${example}` : kind;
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
        const value = attempt(() => this.invariants[level](entry));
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
    const quota = new Quota(this.maxStates);
    let doubt: RegexEquivError | undefined;
    for (const members of classes) {
      const differs = attempt(() => {
        quota.spend(WORK_PER_RIVAL);
        return quota.ask(entry.spec, members[0].spec, { mode: this.mode }, (pair) =>
          pair.exists('difference'),
        );
      });
      if (differs === false) return void members.push(entry);
      if (differs !== true) doubt ??= differs;
      if (doubt && quota.isSpent) break;
    }
    if (doubt) this.unknown.set(entry, doubt);
    classes.push([entry]);
  }
}
