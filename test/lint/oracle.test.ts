/** Random patterns: V8 must confirm each finding, and the short cuts must lose none that proofs alone would give. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { settingsOf } from '../../src/api/options.js';
import { SYNTAXES } from '../../src/dialects/index.js';
import { areEquivalent } from '../../src/index.js';
import { Chart } from '../../src/lint/analysis/chart.js';
import { deadAlternatives } from '../../src/lint/analysis/dead-alternatives.js';
import { Quota } from '../../src/lint/analysis/quota.js';
import { ask, load } from '../../src/proof/load.js';
import { isValid, patterns, THEMES } from '../support/arbitraries.js';
import { lintTexts, ofRule } from '../support/lint.js';
import { runs, swept } from '../support/runs.js';
import { allInputs, Engine, type JsPattern } from '../support/v8.js';

const lintList = (list: JsPattern[], options: object) =>
  lintTexts(
    {
      'a.json': JSON.stringify(
        list.map(({ source, flags }) => ({ regex: source || '(?:)', flags })),
      ).replaceAll('},{"', '},\n{"'),
    },
    { raw: true, dialect: 'js', ...options },
  );

describe.each(swept(['structure', 'lines', 'surrogates', 'folding'] as const))(
  'with the theme %s',
  (name) => {
    const theme = THEMES[name];
    const inputs = allInputs(theme.pieces, theme.length);

    it('the chart finds the match that V8 does', () => {
      const property = fc.property(patterns(theme), (pattern) => {
        const settings = settingsOf({ mode: 'exec', captures: false });
        const program = ask(settings, (terms) => load(terms, { ...pattern, dialect: 'js' }, settings));
        const engine = new Engine(pattern);
        const textOf = (input: string) => {
          const found = new Chart(program, input, new Quota(1000)).search();
          const pieces = engine.unicode ? [...input] : input.split('');
          return (
            found && [
              pieces.slice(0, found.start).join('').length,
              pieces.slice(found.start, found.ways[0].end).join(''),
            ]
          );
        };
        expect(inputs.map(textOf)).toEqual(
          inputs
            .map((input) => engine.exec(input, 0))
            .map((match) => (match ? [match.index, match[0]] : undefined)),
        );
      });
      fc.assert(property, runs(7, 20));
    });

    it('dead alternatives are dead on V8, and none is missed', () => {
      const withChoice = fc
        .tuple(patterns(theme, 2), patterns(theme, 2))
        .map(([a, b]) => ({ source: `${a.source}|${b.source}`, flags: a.flags }));
      const property = fc.property(fc.oneof(patterns(theme), withChoice.filter(isValid)), (pattern) => {
        const { dead, unknown } = deadAlternatives({ ...pattern, dialect: 'js' }, {}, 20_000);
        const failing = (starts: number[]) => ({
          ...pattern,
          source: starts
            .toSorted((a, b) => b - a)
            .reduce((text, at) => `${text.slice(0, at)}(?!)${text.slice(at)}`, pattern.source),
        });
        const results = (variant: JsPattern) => {
          const engine = new Engine(variant);
          return inputs.map((input) => engine.members(input, 'exec').join());
        };
        const starts = dead.map(({ range }) => range[0]);
        for (const gone of [starts, ...starts.map((start) => [start])])
          expect(results(failing(gone))).toEqual(results(pattern));
        if (unknown || dead.length > 0) return;
        const all = SYNTAXES.js.alternations!(pattern).flat();
        expect(all.filter(([start]) => areEquivalent(pattern, failing([start]), { mode: 'exec' }))).toEqual(
          [],
        );
      });
      fc.assert(property, runs(7, 25));
    });

    it('an entry is shadowed or never matches only if V8 never lets it win', async () => {
      const property = fc.asyncProperty(
        fc.array(patterns(theme, 1), { minLength: 6, maxLength: 12 }),
        async (all) => {
          const list = all.filter((pattern) => !new Engine(pattern).test(''));
          const report = await lintList(list, { ordered: true });
          const engines = list.map((pattern) => new Engine(pattern));
          for (const { locations, witness } of ofRule(report, 'shadowed')) {
            const [loser, ...takers] = locations.map(({ line }) => engines[line - 1]);
            expect(loser.test(witness!.input)).toBe(true);
            expect(
              [witness!.input, ...inputs].filter(
                (input) => loser.test(input) && !takers.some((taker) => taker.test(input)),
              ),
            ).toEqual([]);
          }
          for (const { locations } of ofRule(report, 'never-matches')) {
            expect(inputs.flatMap((input) => engines[locations[0].line - 1].members(input, 'spans'))).toEqual(
              [],
            );
          }
          // With such short patterns, whatever can win does so on one of these.
          const probes = name === 'structure' ? allInputs([...theme.pieces, '\n'], 4) : [];
          const winners = new Set(probes.map((input) => engines.findIndex((engine) => engine.test(input))));
          const losers = engines.flatMap((engine, i) =>
            !winners.has(i) && probes.some((input) => engine.test(input)) ? i + 1 : [],
          );
          if (name === 'structure' && list.every(({ source }) => source.length < 6)) {
            expect(ofRule(report, 'shadowed').map(({ locations }) => locations[0].line)).toEqual(losers);
          }
        },
      );
      await fc.assert(property, runs(7, 12));
    });

    it.each(['spans', 'full', 'test', 'exec'] as const)(
      'groups in mode %s are those of comparing all pairs',
      async (mode) => {
        const property = fc.asyncProperty(
          fc.uniqueArray(patterns(theme, 1), {
            minLength: 20,
            maxLength: 24,
            selector: (p) => p.source || '(?:)',
          }),
          async (list) => {
            const report = await lintList(list, { mode, rules: { 'dead-alternative': 'off' } });
            const never = ofRule(report, 'never-matches').map(({ locations }) => locations[0].line);
            const groups: number[][] = [];
            list.forEach((pattern, i) => {
              if (never.includes(i + 1)) return;
              const group = groups.find(([line]) => areEquivalent(list[line - 1], pattern, { mode }));
              if (!group?.push(i + 1)) groups.push([i + 1]);
            });
            expect(
              ofRule(report, 'equivalent').map(({ locations }) => locations.map(({ line }) => line)),
            ).toEqual(groups.filter((group) => group.length > 1));
          },
        );
        await fc.assert(property, runs(7, 1));
      },
    );
  },
);
