import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODES } from '../../src/ir/program.js';
import { PRESETS } from '../../src/playground/page/presets.js';
import type { Answer, Strings, Update } from '../../src/playground/page/protocol.js';
import type { Entry, State } from '../../src/playground/page/state.js';
import { compareUpdates } from '../../src/playground/page/worker/compare.js';
import { trialUpdates as updatesIn } from '../../src/playground/page/worker/trial.js';
import { pairs, patterns, THEMES } from '../support/arbitraries.js';
import { runs } from '../support/runs.js';
import { Engine } from '../support/v8.js';

const trialUpdates = (state: State) => updatesIn(state, 1000);

function stateWith(a: string | Partial<Entry>, b: string | Partial<Entry>, more: Partial<State> = {}): State {
  const entry = (given): Entry => ({
    flags: '',
    dialect: 'js',
    ...(typeof given === 'string' ? { source: given } : given),
  });
  return { a: entry(a), b: entry(b), mode: 'spans', captures: true, ...more };
}

function ofKind<Kind extends Update['kind']>(updates: Iterable<Update>, kind: Kind) {
  return [...updates].filter((update) => update.kind === kind) as Extract<Update, { kind: Kind }>[];
}

function verdictsOf(state: State) {
  const updates = ofKind(compareUpdates(state), 'verdict');
  return Object.fromEntries(updates.map(({ mode, verdict }) => [mode, verdict as Answer]));
}

describe('comparing', () => {
  it('has presets that show what their lessons say', () => {
    const agreeing = PRESETS.map(({ name, state }) => {
      const verdicts = verdictsOf(state);
      expect(MODES.every((mode) => verdicts[mode].relation)).toBe(true);
      return [name, MODES.filter((mode) => verdicts[mode].relation === 'equivalent').join(' ')];
    });
    expect(Object.fromEntries(agreeing)).toEqual({
      'Two decimals': 'test',
      'Unrolled loop': 'spans full test exec',
      'Order of choices': 'spans full test',
      'Loose anchors': 'full',
      'A third K': '',
      'Safe speed-up': 'full test exec',
      'Java’s dollar': 'full',
      'Python’s digits': '',
      'Spring’s star': '',
    });
  });

  it('puts each example in the region where V8 has it, with its span', () => {
    const property = fc.property(pairs(THEMES.structure), fc.constantFrom(...MODES), ([a, b], mode) => {
      const { regions } = verdictsOf(stateWith(a, b, { mode, captures: false }))[mode];
      for (const [region, examples] of Object.entries(regions)) {
        for (const { input, text } of examples) {
          const [, literal, from = 0] = /^(".*")(?: from lastIndex (\d+))?$/.exec(text)!;
          const [before, inside] = JSON.parse(literal).split(/[⟨⟩]/);
          const [start, end, lastIndex] = [before.length, before.length + inside?.length, Number(from)];
          const held = [a, b].map((pattern) => {
            const engine = new Engine(pattern);
            if (mode === 'full' || mode === 'test') return engine[mode](input);
            if (mode === 'spans')
              return engine.hasSpan(input, start, end) && (!engine.sticky || start === lastIndex);
            const found = /y/.test(a.flags + b.flags)
              ? [engine.exec(input, lastIndex)]
              : engine.matchAll(input).map(({ match }) => match);
            return found.some((match) => match?.index === start && match[0] === inside);
          });
          expect(held, `${region} ${text}`).toEqual([region !== 'onlyB', region !== 'onlyA']);
        }
      }
    });
    fc.assert(property, runs(1, 60));
  });

  it('gives each side matches and near misses, and marks those on which V8 has the other disagree', () => {
    const property = fc.property(pairs(THEMES.structure), fc.constantFrom('full', 'test'), ([a, b], mode) => {
      for (const { side, cover } of ofKind(compareUpdates(stateWith(a, b, { mode })), 'cover')) {
        const [own, other] = (side === 'a' ? [a, b] : [b, a]).map((pattern) => new Engine(pattern));
        for (const [name, { examples }] of Object.entries(cover!) as [string, Strings][]) {
          for (const { input, disputed } of examples) {
            expect(own[mode](input)).toBe(name === 'matches');
            expect(disputed).toBe(own[mode](input) !== other[mode](input));
          }
        }
      }
    });
    fc.assert(property, runs(3, 20));
  });

  it('counts groups only when asked to', () => {
    expect(verdictsOf(stateWith('(a)', 'a')).exec.detail!.summary).toContain('groups');
    expect(verdictsOf(stateWith('(a)', 'a', { captures: false })).exec.relation).toBe('equivalent');
  });

  it('reads /source/flags as a literal, in JavaScript only', () => {
    expect(verdictsOf(stateWith('/a/i', '[aA]')).spans.relation).toBe('equivalent');
    expect(verdictsOf(stateWith({ source: '/a/i', dialect: 'java' }, '\\/a\\/i')).spans.relation).toBe(
      'equivalent',
    );
  });

  it('decides backreferences unasked', () => {
    const updates = [...compareUpdates(stateWith('(\\w+)-\\1', { source: '(\\w+)-\\w+' }))];
    expect(ofKind(updates, 'verdict').find(({ mode }) => mode === 'test').verdict).toMatchObject({
      relation: 'subset',
    });
  });

  it.each([
    [{ source: '(a))' }, 'source', 3],
    [{ source: '/(a))/g' }, 'source', 4],
    [{ source: 'a', flags: 'gq' }, 'flags', 1],
    [{ source: '/a/gq', flags: 'i' }, 'source', 4],
    [{ source: '/a/g', flags: 'ig' }, 'flags', 1],
    [{ source: 'a', flags: 'DOTALL|NOPE', dialect: 'java' }, 'flags', 7],
    [{ source: '/a', flags: 'i', dialect: 'spring' }, 'flags', 0],
  ] as const)('places the error of %j', (entry, field, offset) => {
    const updates = [...compareUpdates(stateWith('a', entry))];
    expect(updates.map(({ kind }) => kind)).toEqual(['readings', 'cover', 'cover']);
    const { a, b } = ofKind(updates, 'readings')[0].readings;
    expect(a.refusal).toBeUndefined();
    expect(b.refusal!.places).toEqual({ b: { field, offset } });
  });
});

describe('trying a string', () => {
  it('shows what V8 matches, and a path that agrees', () => {
    const inputs = fc.string({ unit: fc.constantFrom(...THEMES.structure.pieces), maxLength: 6 });
    const property = fc.property(patterns(THEMES.structure), inputs, (pattern, input) => {
      const updates = [...trialUpdates(stateWith(pattern, '(', { input, mode: 'full' }))];
      const engine = new Engine(pattern);
      const [{ outcome }, other] = ofKind(updates, 'outcome');
      const { full, search } = outcome as { full: boolean; search: { pieces: string[] } };
      expect(full).toBe(engine.full(input));
      expect(search.pieces.join('')).toBe(input);
      expect(search.pieces.filter((_, i) => i % 2)).toEqual(
        engine.matchAll(input).map(({ match }) => match[0]),
      );
      expect(ofKind(updates, 'picture')[0].picture!.path?.accepted ?? full).toBe(full);
      expect(other.outcome).toBeUndefined();
    });
    fc.assert(property, runs(2, 60));
  });

  it('draws the automata that tell the witness apart', () => {
    const drawn = (a: string, b: string) => ofKind(trialUpdates(stateWith(a, b)), 'subject')[0];
    expect(drawn('a+', 'a')).toMatchObject({ mode: 'full', example: { input: 'aa' } });
    expect(drawn('a', 'a(?!b)')).toMatchObject({ mode: 'test', example: { input: 'ab' } });
  });

  it('gives the variables of a route', () => {
    const state = stateWith({ source: '/users/{id}', dialect: 'spring' }, 'a', { input: '/users/7' });
    expect(ofKind(trialUpdates(state), 'outcome')[0].outcome).toEqual({
      full: true,
      variables: [['id', '"7"']],
    });
  });

  it('draws part of a large automaton, and nothing of one that it cannot build', () => {
    const [a, b] = ofKind(
      trialUpdates(stateWith('[ab]*a[ab]{8}', '[ab]*a[ab]{30}', { input: '' })),
      'picture',
    );
    expect(a.picture).toMatchObject({ isPartial: true, note: expect.stringContaining('512 states') });
    expect(b.picture).toEqual({ note: expect.stringContaining('20000 states') });
  });
});
