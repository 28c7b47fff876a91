/** The checks of the fuzzer. Each throws if we disagree with a real engine. */
import { deepStrictEqual, notDeepStrictEqual, ok } from 'node:assert';
import { findDifference, type Mode } from '../../src/index.js';
import { Engine } from '../../test/support/v8.js';
import { type Case, isAccepted, QUESTIONS, refusedQuestions, unlessRefused } from './answers.js';
import { type JavaPattern, type Oracle, telling } from './oracle.js';

/** Enough for these small patterns; the rare one that needs more would only slow the run. */
const MAX_STATES = 20_000;
const INPUTS_CHECKED = 5;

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

    const cases = telling(runs, INPUTS_CHECKED).map((i): Case => [inputs[i], runs[i]]);
    const refused = refusedQuestions(pattern, cases, MAX_STATES);
    for (const question of QUESTIONS) {
      if (refused.includes(question)) this.count(`${question}: patterns refused`);
      else this.count(`${question}: answers confirmed`, cases.length);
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
    if (pattern instanceof RegExp) {
      const engine = new Engine(pattern);
      return inputs.map((input) => observeJs(engine, mode, input));
    }
    if (mode === 'spans') return (await this.oracle.spans(pattern, inputs)) as Seen[];
    return (await this.oracle.run(pattern, inputs))!.map((run) => {
      const [matched, all] = run!;
      return mode === 'exec' ? all : seenIf(mode === 'full' ? matched : all.length > 0);
    });
  }

  private count(what: string, times = 1): void {
    this.counts.set(what, (this.counts.get(what) ?? 0) + times);
  }
}

function seenIf(matched: boolean): Seen {
  return matched ? [[]] : [];
}

function observeJs(engine: Engine, mode: Mode, input: string): Seen {
  if (mode === 'full' || mode === 'test') return seenIf(engine[mode](input));
  if (mode === 'exec') {
    return engine.matchAll(input).map(({ match }) => match.indices!.flatMap((span) => span ?? [-1, -1]));
  }
  const offsets = [...Array(input.length + 1).keys()];
  const pieces = offsets.flatMap((start) => offsets.slice(start).map((end) => [start, end]));
  return pieces.filter(([start, end]) => engine.hasSpan(input, start, end));
}
