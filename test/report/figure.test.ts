import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { minimalDfaOf } from '../../src/proof/minimal-dfa.js';
import { type Figure, figureOf } from '../../src/report/diagram/figure.js';
import { words } from '../support/arbitraries.js';
import { type Chart, run } from '../support/read-back.js';
import { runs } from '../support/runs.js';
import { allInputs, Engine } from '../support/v8.js';

const PIECES = ['a', 'b', 'c'];
const INPUTS = allInputs(PIECES, 5);
const ATOMS = words`a b c ab a? b? a{1,3} a{0,4} b{2,5} a{4} a{5} [ab]{1,4} [bc]{3} c{4,} a{1,4}b |`;

const modes = fc.constantFrom('full' as const, 'test' as const);
const atoms = fc.array(fc.constantFrom(...ATOMS), { minLength: 1, maxLength: 3 }).map((all) => all.join(''));
/** Rich in chains and counts. Each turn of a loop ends in a letter, or V8 would not finish on long inputs. */
const counting = fc
  .tuple(
    atoms,
    atoms,
    fc.constantFrom('))', '))?', ')){2}', ')c)*', ')b){1,3}', ')c){0,5}', ')c){2,4}', ')bc){5}'),
    fc.option(atoms, { freq: 2 }),
  )
  .map(([before, body, end, after]) => ({ source: `${before}(?:(?:${body}${end}${after ?? ''}`, flags: '' }));
const inputs = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.integer({ min: 1, max: 6 })), { maxLength: 4 })
  .map((stretches) => stretches.map(([letter, count]) => letter.repeat(count)).join(''));

const dfaOf = ({ source, flags = '' }, mode: 'full' | 'test' = 'full') =>
  minimalDfaOf({ source, flags, dialect: 'js' }, mode, {});

function chartOf({ states, edges }: Figure): Chart {
  const named = (has: (state: Figure['states'][number]) => unknown) =>
    new Set(states.flatMap((state, i) => (has(state) ? `${i}` : [])));
  return {
    edges: edges
      .filter(({ isGap }) => !isGap)
      .map(({ source, target, label, marked }) => {
        return { source: `${source}`, target: `${target}`, label: label.join(''), marked };
      }),
    accepting: named(({ accepts }) => accepts),
    unfinished: named(({ omitted }) => omitted),
  };
}

describe('a folded automaton', () => {
  it('accepts what V8 does, wherever a path ends in it', () => {
    const more = fc.array(inputs, { minLength: 20, maxLength: 20 });
    const property = fc.property(counting, modes, fc.option(inputs), more, (pattern, mode, marked, more) => {
      const chart = chartOf(figureOf(dfaOf(pattern, mode), marked ?? undefined, true));
      const [engine, all] = [new Engine(pattern), [...INPUTS, ...more]];
      expect(all.filter((input) => run(chart, '0', input, false).accepted)).toEqual(
        all.filter((input) => engine[mode](input)),
      );
    });
    fc.assert(property, runs(1, 100));
  });

  it('marks the edges that read an input, and names the state and the character where it stops', () => {
    const property = fc.property(counting, modes, inputs, (pattern, mode, input) => {
      const figure = figureOf(dfaOf(pattern, mode), input, true);
      const chart = chartOf(figure);
      const { taken, last, read } = run(chart, '0', input, false);
      expect(figure.ending).toEqual({
        accepted: new Engine(pattern)[mode](input),
        last: Number(last),
        outcome: expect.stringMatching(
          read < input.length ? `state ${last} has no edge for "${input[read]}"` : `in state ${last}\\b`,
        ),
      });
      expect(new Set(chart.edges.filter(({ marked }) => marked))).toEqual(new Set(taken));
    });
    fc.assert(property, runs(2, 200));
  });

  it.each(words`.{1,255} https?://www \d{1,3}\.\d{1,3} [a-f]{8}-[a-f]{4} a?b?c{2,9} (?:ab){1,40} (?:ab){40} (?:ab){5,40}c
    (?:\.[a-z]{1,5}){0,9} (?:[a-f]{2}:){5}[a-f]{2} \d{5}(?:-\d{4})? (?:(?:ab){1,3}c){1,9} banana`)(
    'has x%s as one edge',
    (source) => {
      const { edges } = figureOf(dfaOf({ source: `x${source}` }));
      expect(edges.map(({ label }) => label.join(''))).toEqual([`x${source}`]);
    },
  );

  it('splits the edge in which an input ends', () => {
    const { edges, ending } = figureOf(dfaOf({ source: '\\d{8}-' }), '123');
    expect(edges).toMatchObject([
      { label: ['\\d{3}'], marked: true, target: ending!.last },
      { label: ['\\d{5}', '-'], marked: false },
    ]);
  });
});

describe('a part', () => {
  const large = fc
    .tuple(fc.constantFrom('', 'c?', 'a{1,3}c', '(?=.*c)'), fc.constantFrom('[ab]*a', '.*b'), counting)
    .map(([before, loop, { source }]) => ({ source: `${before}${loop}.{5}(?:${source})?`, flags: '' }));

  it('errs only where it says that edges are left out, and ends as V8 does', () => {
    const property = fc.property(
      large,
      inputs,
      fc.array(inputs, { minLength: 20 }),
      (pattern, marked, more) => {
        const figure = figureOf(dfaOf(pattern), marked);
        fc.pre(figure.isPartial);
        const [chart, engine] = [chartOf(figure), new Engine(pattern)];
        expect(figure.ending!.accepted).toBe(engine.full(marked));
        const gap = figure.edges.find(({ isGap }) => isGap);
        if (gap) {
          const rest = marked.slice(Number(/\d+/.exec(gap.label[0])));
          expect(run(chart, `${gap.target}`, rest, false).last).toBe(`${figure.ending!.last}`);
        }
        for (const input of [marked, ...more, ...INPUTS.map((tail) => marked + tail)]) {
          const { accepted, taken } = run(chart, '0', input, false);
          const passed = ['0', ...taken.map(({ target }) => target)];
          if (accepted || !passed.some((state) => chart.unfinished.has(state)))
            expect(accepted, input).toBe(engine.full(input));
        }
      },
    );
    fc.assert(property, runs(3, 30));
  });
});
