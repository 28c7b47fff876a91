/** The checks of the fuzzer. Each throws if we disagree with a real engine. */
import { deepStrictEqual, notDeepStrictEqual, ok } from 'node:assert';
import { flagBits } from '../../src/dialects/java/flags.js';
import { convert, findDifference, type Mode } from '../../src/index.js';
import { Engine } from '../../test/support/v8.js';
import { type Case, isAccepted, QUESTIONS, refusedQuestions, unlessRefused, widened } from './answers.js';
import { type EngineName, type EnginePattern, isJava, type Oracles, readsUtf8, telling } from './oracle.js';

/** Enough for these small patterns; the rare one that needs more would only slow the run. */
const MAX_STATES = 20_000;
const INPUTS_CHECKED = 5;

/** What an engine makes of one input in a mode: a list that is empty where nothing matches, or null if it fails. */
type Seen = number[][] | null;

export type Tested = EnginePattern | RegExp;

const dialectOf = (pattern: Tested): string => (pattern instanceof RegExp ? 'js' : pattern.dialect);

export class Checks {
  readonly counts = new Map<string, number>();

  constructor(private readonly oracles: Oracles) {}

  /** Acceptance, a whole match, and a scan with its groups. Returns whether the pattern is valid. */
  async single(pattern: EnginePattern, inputs: readonly string[]): Promise<boolean> {
    const runs = await this.oracles.of(pattern.dialect).run(pattern, inputs);
    const valid = isAccepted(pattern);
    deepStrictEqual(valid, runs !== null, `we ${valid ? 'accept' : 'reject'} it, unlike the engine`);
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
  async pair(a: Tested, b: Tested, mode: Mode, inputs: readonly string[]): Promise<void> {
    const verdict = unlessRefused(() => ({
      witness: findDifference(a, b, { mode, backreferences: true, maxStates: MAX_STATES }),
    }));
    if (!verdict) return this.count('pairs: refused');
    const { witness } = verdict;
    if (!witness) {
      await this.attack(a, b, mode, inputs);
      return this.count('pairs: equivalences attacked');
    }

    const [[ofA], [ofB]] = [
      await this.observe(a, mode, [witness.input]),
      await this.observe(b, mode, [witness.input]),
    ];
    if (!ofA || !ofB) return this.count('pairs: the engine failed');
    const report = `${mode}: ${JSON.stringify({ witness, a: ofA, b: ofB })}`;
    notDeepStrictEqual(ofA, ofB, report);
    if (mode !== 'exec') {
      const [own, other] = witness.matchedBy === 'a' ? [ofA, ofB] : [ofB, ofA];
      const isIt = (span: number[]) =>
        !witness.span || String(widened(witness.input, span)) === String(witness.span);
      ok(
        own.some((span) => isIt(span) && !other.some((theirs) => String(theirs) === String(span))),
        report,
      );
    }
    this.count('pairs: witnesses replayed');
  }

  /** Attacks a conversion as an "equivalent". The target's engine must take it. */
  async conversion(a: Tested, to: EngineName | 'js', mode: Mode, inputs: readonly string[]): Promise<void> {
    const result = unlessRefused(() => convert(a, { to, mode, maxStates: MAX_STATES }));
    if (!result) return this.count('conversions: refused');
    const { source, flags } = result;
    const b =
      to === 'js'
        ? new RegExp(source, flags)
        : { source, flags: isJava(to) ? flagBits(flags) : flags, dialect: to };
    try {
      await this.attack(a, b, mode, inputs);
    } catch (error) {
      (error as Error).message = `as ${JSON.stringify(result)}: ${(error as Error).message}`;
      throw error;
    }
    this.count('conversions: attacked');
  }

  private async attack(a: Tested, b: Tested, mode: Mode, all: readonly string[]): Promise<void> {
    const text = [a, b].map(dialectOf).some(readsUtf8);
    const inputs = all.filter((input) => !text || !/\p{Cs}/u.test(input));
    const [ofA, ofB] = [await this.observe(a, mode, inputs), await this.observe(b, mode, inputs)];
    inputs.forEach((input, i) => {
      if (ofA[i] && ofB[i])
        deepStrictEqual(ofA[i], ofB[i], `${mode}: ${JSON.stringify({ input, a: ofA[i], b: ofB[i] })}`);
    });
  }

  private async observe(pattern: Tested, mode: Mode, inputs: readonly string[]): Promise<Seen[]> {
    if (pattern instanceof RegExp) {
      const engine = new Engine(pattern);
      return inputs.map((input) => observeJs(engine, mode, input));
    }
    const oracle = this.oracles.of(pattern.dialect);
    if (mode === 'spans') return (await oracle.spans(pattern, inputs)) as Seen[];
    const runs = await oracle.run(pattern, inputs);
    ok(runs, `${pattern.dialect} rejects ${pattern.source}`);
    return runs.map((run) => {
      ok(run || pattern.dialect === 'pcre', `${pattern.dialect} throws`);
      return run && (mode === 'exec' ? run[1] : seenIf(mode === 'full' ? run[0] : run[1].length > 0));
    });
  }

  count(what: string, times = 1): void {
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
