/** Holds our answers about a pair against the engine's: every witness replays and is shortest, and none is missed. */
import assert from 'node:assert/strict';
import {
  areEquivalent,
  compare,
  type Difference,
  findDifference,
  isSubset,
  matches,
  NonRegularError,
  type Options,
  type Witness,
} from '../../src/index.js';
import { withDeadline } from './deadline.js';
import { Engine, type JsPattern, matchKey } from './v8.js';

export const VARIANTS: Options[] = [
  { mode: 'spans' },
  { mode: 'full' },
  { mode: 'test' },
  { mode: 'exec' },
  { mode: 'exec', captures: false },
];

type Region = 'onlyA' | 'onlyB' | 'both';
const REGIONS: Region[] = ['onlyA', 'onlyB', 'both'];

export class Judge {
  private readonly engines: Engine[];
  private readonly everyLastIndex: boolean;
  private readonly mode: string;
  private readonly captures: boolean;
  /** An unset group does not show where its name stands, so the oracle reads that from the source. */
  private readonly sameGroups: boolean;

  constructor(
    private readonly a: JsPattern,
    private readonly b: JsPattern,
    private readonly options: Options,
  ) {
    this.engines = [new Engine(a), new Engine(b)];
    this.everyLastIndex = this.engines.some((engine) => engine.sticky);
    this.mode = options.mode ?? 'spans';
    this.captures = this.mode === 'exec' && options.captures !== false;
    const groups = ({ source }: JsPattern) =>
      String(source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, 'x').match(/\((?!\?)|\(\?<\w+>/g));
    this.sameGroups = !this.captures || groups(a) === groups(b);
  }

  /** Checks every public answer, given inputs that are sorted by length. Returns whether they are equivalent. */
  checkAll(inputs: readonly string[]) {
    const { a, b, options } = this;
    const comparison = compare(a, b, options);
    for (const region of REGIONS)
      if (comparison[region]) withDeadline(() => this.replay(comparison[region], region));
    // Under a small budget, equivalent patterns may come without a common match.
    const optional = options.maxStates && comparison.relation === 'equivalent' && !comparison.both;
    const owed = optional ? REGIONS.filter((region) => region !== 'both') : REGIONS;
    withDeadline(() => {
      for (const input of inputs) {
        const open = owed.filter((region) => input.length < (comparison[region]?.input.length ?? Infinity));
        if (open.length === 0) break;
        const regions = this.regions(input);
        for (const region of open)
          assert.deepEqual(regions[region], [], `${region} misses ${JSON.stringify(input)}`);
      }
    });
    const { onlyA, onlyB, both, relation } = comparison;
    const meeting = both ? 'overlap' : 'disjoint';
    assert.equal(relation, onlyA && onlyB ? meeting : onlyA ? 'superset' : onlyB ? 'subset' : 'equivalent');
    assert.equal(areEquivalent(a, b, options), relation === 'equivalent');
    assert.equal(isSubset(a, b, options), !onlyA);
    const shortest = Math.min(onlyA?.input.length ?? Infinity, onlyB?.input.length ?? Infinity);
    assert.equal(this.checkDifference()?.input.length ?? Infinity, shortest);
    if (this.mode === 'full' || this.mode === 'test') {
      for (const input of inputs.filter((_, i) => i % 7 === 0)) {
        assert.equal(
          matches(a, input, options),
          withDeadline(() => this.engines[0][this.mode](input)),
          `matches on ${JSON.stringify(input)}`,
        );
      }
    }
    return relation === 'equivalent';
  }

  /** With backreferences any answer may be refused, and a witness need not be shortest. Returns the verdict, if any. */
  checkReferring(inputs: readonly string[]) {
    const { a, b, options } = this;
    const unlessRefused = <T>(question: () => T) => {
      try {
        return { answer: question() };
      } catch (error) {
        if (!(error instanceof NonRegularError)) throw error;
      }
    };
    const difference = unlessRefused(() => this.checkDifference());
    const comparison = unlessRefused(() => compare(a, b, options))?.answer;
    const empty = new Set<Region>(difference && !difference.answer ? ['onlyA', 'onlyB'] : []);
    if (unlessRefused(() => isSubset(a, b, options))?.answer) empty.add('onlyA');
    for (const region of comparison ? REGIONS : []) {
      if (comparison[region]) withDeadline(() => this.replay(comparison[region], region));
      else if (region !== 'both' || comparison.relation !== 'equivalent') empty.add(region);
    }
    withDeadline(() => {
      for (const input of empty.size > 0 ? inputs : []) {
        const regions = this.regions(input);
        for (const region of empty)
          assert.deepEqual(regions[region], [], `${region} misses ${JSON.stringify(input)}`);
      }
    });
    for (const input of this.mode === 'full' || this.mode === 'test'
      ? inputs.filter((_, i) => i % 23 === 0)
      : []) {
      const ours = unlessRefused(() => matches(a, input, options));
      if (ours)
        assert.equal(ours.answer, this.engines[0][this.mode](input), `matches on ${JSON.stringify(input)}`);
    }
    return difference && !difference.answer;
  }

  /** Replays what `findDifference` gives, and returns it. */
  checkDifference() {
    const difference = findDifference(this.a, this.b, this.options);
    if (difference) withDeadline(() => this.replayDifference(difference));
    return difference;
  }

  private replayDifference(difference: Difference) {
    const { input, lastIndex = 0, matchedBy } = difference;
    if (this.mode !== 'exec') this.replay(difference, matchedBy === 'a' ? 'onlyA' : 'onlyB');
    else {
      const [ofA, ofB] = this.engines.map((engine) => engine.exec(input, lastIndex));
      const differ =
        matchKey(ofA, this.captures) !== matchKey(ofB, this.captures) || (ofA && !this.sameGroups);
      assert.ok(differ, `${JSON.stringify(difference)} does not replay`);
      // Inside a surrogate pair, a `u` pattern steps back, where its own scan would have stepped on.
      if (!(input.codePointAt(lastIndex - 1)! > 0xffff))
        assert.equal(matchedBy, ofA && ofB ? 'both' : ofA ? 'a' : 'b');
    }
  }

  private replay(witness: Witness, region: Region) {
    const { input, span, lastIndex = 0 } = witness;
    const message = `${region} ${JSON.stringify(witness)} does not replay`;
    assert.equal(span !== undefined, this.mode === 'spans', message);
    if (span) {
      const held = this.engines.map(
        (engine) =>
          engine.hasSpan(input, ...span) && (engine.sticky ? span[0] === lastIndex : span[0] >= lastIndex),
      );
      return assert.deepEqual(held, [region !== 'onlyB', region !== 'onlyA'], message);
    }
    const match = this.mode === 'exec' && this.engines[region === 'onlyB' ? 1 : 0].exec(input, lastIndex);
    const key =
      match === false
        ? 'match'
        : (this.everyLastIndex ? `${lastIndex}:` : '') + matchKey(match, this.captures);
    assert.ok(this.regions(input)[region].includes(key), message);
  }

  private regions(input: string): Record<Region, string[]> {
    const { mode, captures, everyLastIndex } = this;
    const [ofA, ofB] = this.engines.map((engine) =>
      engine.members(input, mode, { captures, everyLastIndex }),
    );
    const both = this.sameGroups ? ofA.filter((member) => ofB.includes(member)) : [];
    const outside = (member: string) => !both.includes(member);
    return { onlyA: ofA.filter(outside), onlyB: ofB.filter(outside), both };
  }
}
