/** The checks of the fuzzer. Each throws if we disagree with a real engine. */
import { deepStrictEqual, notDeepStrictEqual, ok } from 'node:assert';
import { findDifference, matches, type Mode, PatternSyntaxError } from '../../src/index.js';
import { found, unlessRefused } from './answers.js';
import type { JavaPattern, Oracle } from './oracle.js';

/** Enough for these small patterns; the rare one that needs more would only slow the run. */
const MAX_STATES = 20_000;

/** What an engine makes of one input in a mode: a list that is empty where nothing matches. */
type Seen = number[][];

export class Checks {
  readonly counts = new Map<string, number>();

  constructor(private readonly oracle: Oracle) {}

  /** Acceptance, `matches()`, `find()` and its groups. Returns whether the pattern is valid. */
  async single(pattern: JavaPattern, inputs: readonly string[]): Promise<boolean> {
    const runs = await this.oracle.run(pattern, inputs);
    const valid = isAccepted(pattern);
    deepStrictEqual(valid, runs !== null, `we ${valid ? 'accept' : 'reject'} it, unlike the JDK`);
    this.count(valid ? 'patterns accepted' : 'patterns rejected');
    if (!runs) return false;

    const maxStates = MAX_STATES;
    const questions: [string, (input: string) => unknown, (matched: boolean, all: number[][]) => unknown][] =
      [
        ['matches()', (input) => matches(pattern, input, { maxStates }), (matched) => matched],
        [
          'find()',
          (input) => matches(pattern, input, { mode: 'test', maxStates }),
          (_, all) => all.length > 0,
        ],
        [
          'find() positions',
          (input) => found(pattern, input, false, maxStates),
          (_, all) => all.map((m) => m.slice(0, 2)),
        ],
        ['find() groups', (input) => found(pattern, input, true, maxStates), (_, all) => all],
      ];
    for (const [name, ours, theirs] of questions) {
      for (const [i, input] of inputs.entries()) {
        const answer = unlessRefused(() => ours(input));
        if (answer === undefined) {
          this.count(`${name}: patterns refused`);
          break;
        }
        const expected = runs[i] ? theirs(...runs[i]) : 'throws';
        deepStrictEqual(
          answer,
          expected,
          `${name}: ${JSON.stringify({ input, ours: answer, jdk: expected })}`,
        );
        this.count(`${name}: answers confirmed`);
      }
    }
    return true;
  }

  /** Replays a witness on the real engines, or attacks "equivalent" with the inputs. */
  async pair(a: JavaPattern, b: JavaPattern | RegExp, mode: Mode, inputs: readonly string[]): Promise<void> {
    const kind = b instanceof RegExp ? 'Java and JS' : 'Java and Java';
    const verdict = unlessRefused(() => ({ witness: findDifference(a, b, { mode, maxStates: MAX_STATES }) }));
    if (!verdict) return this.count(`${kind}: refused`);

    const { witness } = verdict;
    const tried = witness ? [witness.input] : inputs;
    const [ofA, ofB] = [await this.observe(a, mode, tried), await this.observe(b, mode, tried)];
    const report = (i: number) =>
      `${mode}: ${JSON.stringify({ witness, input: tried[i], a: ofA[i], b: ofB[i] })}`;
    if (!witness) {
      tried.forEach((_, i) => deepStrictEqual(ofA[i], ofB[i], report(i)));
      return this.count(`${kind}: equivalences attacked`);
    }
    // Groups that differ in number or name tell two patterns apart at any match.
    notDeepStrictEqual(ofA[0], ofB[0], report(0));
    if (mode !== 'exec') {
      const has = ([seen]: Seen[]) =>
        seen.some((span) => !witness.span || String(span) === String(witness.span));
      ok(has(ofA) === (witness.matchedBy === 'a') && has(ofB) === (witness.matchedBy === 'b'), report(0));
    }
    this.count(`${kind}: witnesses replayed`);
  }

  private async observe(
    pattern: JavaPattern | RegExp,
    mode: Mode,
    inputs: readonly string[],
  ): Promise<Seen[]> {
    if (pattern instanceof RegExp) return inputs.map((input) => observeJs(pattern, mode, input));
    if (mode === 'spans') return (await this.oracle.spans(pattern, inputs)) as Seen[];
    return (await this.oracle.run(pattern, inputs))!.map((run) => {
      const [matched, all] = run!;
      return mode === 'exec' ? all : seenIf(mode === 'full' ? matched : all.length > 0);
    });
  }

  private count(what: string): void {
    this.counts.set(what, (this.counts.get(what) ?? 0) + 1);
  }
}

export function isAccepted(pattern: JavaPattern): boolean {
  try {
    unlessRefused(() => matches(pattern, '', { maxStates: MAX_STATES }));
    return true;
  } catch (error) {
    if (error instanceof PatternSyntaxError) return false;
    throw error;
  }
}

function seenIf(matched: boolean): Seen {
  return matched ? [[]] : [];
}

function observeJs({ source, flags, unicode }: RegExp, mode: Mode, input: string): Seen {
  const starts = [0];
  for (const character of unicode ? input : input.split('')) starts.push(starts.at(-1)! + character.length);
  // Searching by hand, since V8's own search can stop inside a pair despite `u`.
  const at = (start: number, suffix = '') => {
    const sticky = new RegExp(`(?:${source})${suffix}`, `${flags}dy`);
    sticky.lastIndex = start;
    return sticky.exec(input);
  };
  const covers = (from: number, to: number) =>
    at(starts[from], `(?=[^]{${starts.length - 1 - to}}(?![^]))`) !== null;
  if (mode === 'full') return seenIf(covers(0, starts.length - 1));
  if (mode === 'spans') {
    return starts.flatMap((start, i) =>
      starts.flatMap((end, j) => (j >= i && covers(i, j) ? [[start, end]] : [])),
    );
  }
  const all: Seen = [];
  for (const start of starts) {
    const match = start >= (all.at(-1)?.[1] ?? 0) && at(start);
    if (match) all.push(match.indices!.flatMap((span) => span ?? [-1, -1]));
  }
  return mode === 'exec' ? all : seenIf(all.length > 0);
}
