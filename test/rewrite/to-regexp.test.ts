import { describe, expect, test } from 'vitest';
import { LimitError, matchRoute, NonRegularError, toRegExp, UnsupportedError } from '../../src/index.js';
import { convertToRegExp } from '../../src/rewrite/to-regexp.js';
import { patterns } from '../support/arbitraries.js';
import { forAll, hasNoEngineBug, THEME_CASES } from '../support/themes.js';
import { allInputs, Engine } from '../support/v8.js';

const java = (source, flags = 0) => ({ source, flags, dialect: 'java' });

describe('toRegExp', () => {
  test.each(THEME_CASES)('prints an anchored pattern that V8 runs alike: $name', ({ theme, inputs }) => {
    forAll(patterns(theme).filter(hasNoEngineBug), 12, (pattern) => {
      const { regexp, sameMatches } = convertToRegExp(
        { ...pattern, dialect: 'js' },
        { mode: 'full', captures: false },
      );
      const whole = new Engine({
        ...pattern,
        source: `(?:${pattern.source})(?![\\s\\S])`,
        flags: `${pattern.flags.replace('y', '')}y`,
      });
      const seen = (match) => JSON.stringify(match && (sameMatches ? [...match] : match[0]));
      expect(
        inputs.filter(
          (input) =>
            seen(input.match(new RegExp(regexp, regexp.flags.replace('g', '')))) !==
            seen(whole.exec(input, 0)),
        ),
      ).toEqual([]);
    });
  });

  test('leaves a JavaScript pattern as it is, unless Node 20 would reject it', () => {
    expect(toRegExp(/[0-9]+/gu)).toEqual(/[0-9]+/gu);
    expect(toRegExp({ source: '(?i:a)(b)', flags: 'g' })).toEqual(/[aA](b)/g);
    expect(toRegExp('(?<n>a)|(?<n>bc)')).toEqual(/a|bc/);
  });

  test.each([
    [java('(?<year>\\d{4})-(\\d\\d)'), /(?<year>\d{4})-(\d\d)/],
    [java('hello\\s+world', 2), /hello[\t-\r ]+world/i],
    [java('\\A\\Qa.b\\E\\w\\z'), /^a\.b\w$/],
    [java('(?s).a'), /.a/su],
    [java('[a-z&&[^aeiou]]'), /[b-df-hj-np-tv-z]/],
    [java('\\p{IsOgham}'), /\p{Script=Ogham}/u],
    [java('"[^"]*+"'), /"[^"]*"/],
    [java('\\d++'), /\d+(?!\d)/],
    [java('(a){0}(b)'), /(a){0}(b)/],
    [java('\\Ga'), /a/uy],
    [{ source: '/users/:id', dialect: 'express' }, /^\/users\/(?<id>[^/]+)\/?$/i],
    [{ source: '/g/{id:\\d+}', dialect: 'spring' }, /^\/g\/(?<id>\d+)$/],
  ])('writes %j readably', (pattern, expected) => {
    expect(toRegExp(pattern)).toEqual(expected);
  });

  test('anchors in mode full, with the groups of a match of the whole input', () => {
    expect(toRegExp(java('^\\d+$'), { mode: 'full' })).toEqual(/^\d+$/);
    expect(toRegExp(java('(a|ab)(c?)'), { mode: 'full' }).exec('ab').slice(1)).toEqual(['ab', '']);
  });

  test("keeps Java's own word boundary", () => {
    const regexp = toRegExp(java('\\bcat\\b'));
    expect(['cat', 'écat', 'caté', '-cat-'].map((input) => regexp.test(input))).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(regexp.source.length).toBeLessThan(2000);
  });

  // V8 has no atomic groups, but a lookahead is atomic, and a backreference consumes what it took.
  test.each(
    [
      'a|ab',
      'a*',
      'a*?b?',
      '(?:a|ab)*',
      '(?:ab|a){1,3}',
      'a{1,3}',
      'a{0,2}ab?',
      '[ab]+?b',
      '(?:a|ab){0,2}?b',
      '(?:a|ab){2}b?',
      'a?(?:ab|b)+',
    ].flatMap((body) => ['', 'a', 'b'].map((rest) => [body, rest])),
  )('writes (?>%s)%s with lookaheads', (body, rest) => {
    const regexp = toRegExp(java(`(?>${body})${rest}`), { mode: 'exec' });
    const oracle = new RegExp(`(?=(${body}))\\1${rest}`, 'g');
    const spans = (input, own) =>
      String(
        [...input.matchAll(new RegExp(own, `${own.flags.replace('g', '')}g`))].map((m) => [m.index, m[0]]),
      );
    expect(allInputs(['a', 'b'], 7).filter((input) => spans(input, regexp) !== spans(input, oracle))).toEqual(
      [],
    );
  });

  test.each([
    ['jaxrs', 'widgets/{path:.+}', '/widgets/a/b'],
    ['ant', '/{file}.{ext}', '/a.b.c'],
    ['express', '/*dir/:file{.:ext}', '/a/b/c.d'],
    ['spring', '/{__proto__}/{*rest}', '/a/b/c'],
  ])('captures what matchRoute gives for %s %s', (dialect, source, path) => {
    const variables = Object.entries(matchRoute({ source, dialect }, path));
    expect(Object.entries(toRegExp({ source, dialect }).exec(path).groups)).toEqual(variables);
  });

  test('reports a proof beyond the budget as a limit, not as the lack of an answer', () => {
    const pattern = java('(?>[ab]*a[ab]{12})b');
    expect(() => toRegExp(pattern, { maxStates: 100 })).toThrow(LimitError);
  });

  test('leaves out groups that would capture differently, or says why there is no RegExp', () => {
    const pattern = java('(?:(a)|b)+');
    expect(toRegExp(pattern)).toEqual(/[ab]+/);
    expect(toRegExp(pattern, { mode: 'exec', captures: false })).toEqual(/[ab]+/);
    expect(() => toRegExp(pattern, { mode: 'exec' })).toThrow(UnsupportedError);
    expect(() => toRegExp(pattern, { mode: 'exec' })).toThrow(/differs on "ab"/);
    expect(() => toRegExp(/(a)\1/)).toThrow(NonRegularError);
  });
});
