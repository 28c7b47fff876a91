import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Automaton, compile, deserialize, PatternSyntaxError, serialize } from '../../src/index.js';
import { digest } from '../../src/stored/digest.js';
import { patterns } from '../support/arbitraries.js';
import { forAll, THEME_CASES } from '../support/themes.js';
import { Engine } from '../support/v8.js';

const stored = (name) => readFileSync(new URL(`../../corpus/formats/${name}`, import.meta.url), 'utf8');
const formatError = (text) =>
  expect.objectContaining({ code: 'FORMAT', message: expect.stringContaining(text) });

describe('compile', () => {
  test.each(THEME_CASES)('agrees with V8 after saving and loading: $name', ({ theme, inputs }) => {
    forAll(patterns(theme), 40, (pattern) => {
      const engine = new Engine(pattern);
      for (const mode of ['full', 'test']) {
        const automaton = compile(pattern, { mode });
        const loaded = Automaton.fromJSON(JSON.stringify(automaton));
        expect(loaded.toJSON()).toEqual(automaton.toJSON());
        expect(inputs.filter((input) => loaded.matches(input) !== engine[mode](input))).toEqual([]);
      }
    });
  });

  test.each([
    [/(a|b)*a(a|b){5}/, 64],
    [/(?:a*b*)*/, 1],
    [/(?:aa)*|(?:aaa)*/, 6],
    [/\p{L}+/u, 2],
    [/(?=b)a/, 1],
  ])('gives %s its minimal %i states', (pattern, size) => {
    expect(compile(pattern).toJSON().edges).toHaveLength(size);
  });

  test('matches where backtracking would not end', () => {
    expect(compile(/(a+)+b/).matches('a'.repeat(200_000))).toBe(false);
  });

  test('draws readable labels, which stay text', () => {
    const dot = compile(/\d[a-f]"&\x1b/).toDot();
    for (const label of ['\\\\d', '[a-f]', '\\"', '&amp;', '\\\\x1B'])
      expect(dot).toContain(`[label="${label}"]`);
    expect(dot).toContain('5 [shape=doublecircle]');
  });

  test('checks its arguments', () => {
    expect(() => compile(/a/, { mode: 'spans' })).toThrow(/options\.mode/);
    expect(() => compile(/a/).matches(1)).toThrow(/input must be a string/);
    expect(() => new Automaton()).toThrow(TypeError);
  });
});

describe('the stored automaton', () => {
  const text = stored('automaton-v1.json');
  const json = JSON.parse(text);

  test('of version 1 still loads, and is still what is written', () => {
    const automaton = Automaton.fromJSON(text);
    expect(['12', '1.5😀', '1.', ''].map((input) => automaton.matches(input))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(compile(/\d+(?:\.\d+)?😀?/u).toJSON()).toEqual(json);
  });

  test('is refused when cut short anywhere, or when any digit changes', () => {
    const compact = JSON.stringify(json);
    for (let at = 0; at < compact.length; at++) {
      expect(() => Automaton.fromJSON(compact.slice(0, at))).toThrow(formatError('cut short'));
      if (!/\d/.test(compact[at])) continue;
      const changed = compact.slice(0, at) + ((Number(compact[at]) + 1) % 10) + compact.slice(at + 1);
      expect(() => Automaton.fromJSON(changed)).toThrow(formatError('regex-equiv/automaton'));
    }
  });

  test.each([
    [{ version: 2 }, 'Upgrade'],
    [{ version: '1' }, '"version"'],
    [{ format: 'regex-equiv/pattern' }, '"format"'],
    [{ mode: 'spans' }, '"mode"'],
    [{ unit: '__proto__' }, '"unit"'],
    [{ sets: null }, '"sets"'],
    [{ sets: [[57, 48]] }, 'sets[0]'],
    [{ sets: [[48, 0x110000]] }, 'sets[0]'],
    [{ sets: [[48]] }, 'sets[0]'],
    [{ edges: [] }, '"edges"'],
    [{ edges: [[0, 1]] }, 'edges[0]'],
    [{ edges: [[9, 0]] }, 'edges[0]'],
    [{ edges: [[0, -1]] }, 'edges[0]'],
    [{ edges: [[0, 0.5]] }, 'edges[0]'],
    [{ edges: [new Array(2)] }, 'edges[0]'],
    [{ edges: [[0, 0, 0, 1], []], accepting: [] }, 'two edges'],
    [{ accepting: [99] }, '"accepting"'],
  ])('is refused with %j, even under a fitting checksum', (change, problem) => {
    const data = { ...json, ...change };
    data.checksum = digest(`${data.mode} ${data.unit}`, data);
    expect(() => Automaton.fromJSON(data)).toThrow(formatError(problem));
  });

  test.each([[null], [undefined], [7], [[]]])('is refused when it is %j', (data) => {
    expect(() => Automaton.fromJSON(data)).toThrow(formatError('"format"'));
  });
});

describe('serialize', () => {
  test('round-trips what V8 accepts', () => {
    for (const { theme } of THEME_CASES) {
      forAll(patterns(theme), 20, (pattern) =>
        expect(deserialize(serialize(pattern))).toEqual({ ...pattern, dialect: 'js' }),
      );
    }
  });

  test.each([
    { source: '(a)\\1\ud800', flags: 'gi', dialect: 'js' },
    { source: '(a)\\1', flags: 34, dialect: 'java' },
    { source: '/users/:id', flags: '', dialect: 'express' },
  ])('keeps $source as it is', (pattern) => {
    expect(deserialize(serialize(pattern))).toEqual(pattern);
  });

  test('still reads and writes version 1', () => {
    const pattern = { source: '(\\w+)\\s\\1', flags: 2, dialect: 'java' };
    expect(deserialize(stored('pattern-v1.json'))).toEqual(pattern);
    expect(JSON.parse(serialize(pattern))).toEqual(JSON.parse(stored('pattern-v1.json')));
  });

  test('refuses invalid patterns and damaged data', () => {
    expect(() => serialize('(')).toThrow(PatternSyntaxError);
    expect(() => deserialize(1)).toThrow(TypeError);
    const text = serialize(/a/);
    expect(() => deserialize(text.slice(0, -1))).toThrow(formatError('cut short'));
    for (const [change, problem] of [
      [{ version: 2 }, 'Upgrade'],
      [{ source: '(' }, 'invalid'],
      [{ source: 1 }, '"source"'],
      [{ flags: 2 }, 'invalid'],
      [{ flags: null }, '"flags"'],
      [{ dialect: 'constructor' }, '"dialect"'],
    ]) {
      expect(() => deserialize(JSON.stringify({ ...JSON.parse(text), ...change }))).toThrow(
        formatError(problem),
      );
    }
  });
});
