import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { groupName } from '../../../src/dialects/routes/names.js';
import {
  areEquivalent,
  canonicalKey,
  compare,
  deserialize,
  findDifference,
  fingerprint,
  matches,
  matchRoute,
  NonRegularError,
  PatternSyntaxError,
  serialize,
  toRegExp,
  UnsupportedError,
} from '../../../src/index.js';
import { builtPackage } from '../../support/built.js';

const [ant, spring, jaxrs, express] = (['ant', 'spring', 'jaxrs', 'express'] as const).map(
  (dialect) => (source: string) => ({ source, dialect }),
);

describe('comparing', () => {
  test.each(['spans', 'full', 'test'] as const)(
    'an optional segment makes a superset, in mode %s',
    (mode) => {
      const { relation, onlyB } = compare(jaxrs('foo/{bar}'), jaxrs('foo{bar: (/[^/]+?)?}'), { mode });
      expect([relation, onlyB?.input]).toEqual(['subset', '/foo']);
    },
  );

  test('names count only in exec', () => {
    const [a, b] = [spring('/users/{id}'), spring('/users/{name}')];
    expect(areEquivalent(a, b)).toBe(true);
    expect(fingerprint(a)).toBe(fingerprint(b));
    expect(areEquivalent(a, b, { mode: 'exec' })).toBe(false);
    expect(areEquivalent(a, b, { mode: 'exec', captures: false })).toBe(true);
  });

  test('routes meet regexes and other frameworks', () => {
    expect(areEquivalent(spring('/users/{id:\\d+}'), /^\/users\/(?<id>\d+)$/, { mode: 'exec' })).toBe(true);
    expect(areEquivalent(express('/:a-:b'), jaxrs('{a}-{b}'))).toBe(false);
    expect(areEquivalent(express('/:id'), jaxrs('{id}'), { mode: 'exec' })).toBe(true);
    expect(findDifference(ant('/a'), spring('/a'))).toMatchObject({ input: '//a', matchedBy: 'a' });
  });

  test('a witness of two Spring routes is written as a request has it', () => {
    const [a, b] = [spring('/a%20b'), spring('/a b')];
    const { onlyA } = compare(a, b);
    expect(onlyA).toEqual({ input: '/a%2520b', span: [0, 8] });
    expect([matches(a, onlyA!.input), matches(b, onlyA!.input)]).toEqual([true, false]);
    expect(findDifference(spring('/;'), spring('/long'), { mode: 'exec' })?.input).toBe('/%3B');
  });

  test('keys and stored forms keep the dialect', () => {
    expect(canonicalKey(ant('/a'))).toBe('ant:/a');
    expect(canonicalKey(deserialize(serialize(jaxrs('{a}'))))).toBe('jaxrs:{a}');
  });
});

describe('paths', () => {
  test.each([ant('/{id}'), spring('/t?st'), jaxrs('{id}'), express('/:id')])(
    '$dialect takes no query',
    (route) => {
      for (const path of ['/test?x=1', '/test#top']) {
        const refusal = expect.objectContaining({ code: 'UNSUPPORTED', pattern: path, offset: 5 });
        expect(() => matchRoute(route, path)).toThrow(refusal);
        expect(() => matches(route, path)).toThrow(refusal);
      }
    },
  );

  test('JAX-RS drops parameters, as Jersey does before it matches', () => {
    expect(matchRoute(jaxrs('a/{v}'), '/a;k=%31/b;x')).toEqual({ v: 'b' });
    expect(matchRoute(jaxrs('a/{v}'), '/a/;x')).toBeNull();
  });

  test.each([
    [spring('/{v}'), '/100%'],
    [spring('/{v}'), '/%FF'],
    [spring('/{v}'), '/;k=1'],
    [jaxrs('{v:\\d}'), '/%31'],
    [jaxrs('é'), '/%c3%a9'],
  ])('%o refuses %s', (route, path) => {
    expect(() => matchRoute(route, path)).toThrow(UnsupportedError);
  });

  test('an escaped slash is told from the character that stands in for it', () => {
    expect(matchRoute(spring('/{a:.\\x2f}{b}'), '/\ue000%2F\ue001')).toEqual({ a: '\ue000/', b: '\ue001' });
    expect(matches(spring('/\ue000'), '/%2F')).toBe(false);
  });

  test('a path that makes engines backtrack is matched within a small budget', () => {
    const long = 'a'.repeat(50_000);
    const options = { maxStates: 2_000 };
    expect(matchRoute(spring('/{v:(?:a+)+b}'), `/${long}`, options)).toBeNull();
    expect(matchRoute(ant('/**/{a}{b}{c}x'), `/${long}x`, options)).toEqual({ a: long, b: '', c: '' });
  });
});

describe('variables', () => {
  test('__proto__ is an own property of a plain object', () => {
    const variables = matchRoute(express('/:__proto__'), '/a')!;
    expect(Object.entries(variables)).toEqual([['__proto__', 'a']]);
    expect(Object.getPrototypeOf(variables)).toBe(Object.prototype);
  });

  test('an earlier variable of the same name counts where the later one is absent', () => {
    expect(matchRoute(express('/:n{/:n}'), '/1')).toEqual({ n: '1' });
    expect(matchRoute(express('/:n{/:n}'), '/1/2')).toEqual({ n: '2' });
  });

  test('toRegExp names a group after each', () => {
    expect(String(toRegExp(spring('/actionGroups/{action-group-id:\\d+}')))).toBe(
      String.raw`/^\/actionGroups\/(?<action$group$id>\d+)$/`,
    );
  });

  test('every name has a spelling of its own that JavaScript accepts', () => {
    const names = fc.sample(fc.string({ unit: fc.constantFrom(...'a-$364._é😀'), maxLength: 5 }), {
      seed: 1,
      numRuns: 5_000,
    });
    const spellings = [...new Set(names)].map(groupName);
    expect(new Set(spellings).size).toBe(spellings.length);
    for (const name of spellings)
      expect(Object.keys(new RegExp(`(?<${name}>)`).exec('')!.groups!)).toEqual([name]);
  });
});

describe('errors', () => {
  test('matchRoute needs a route and a string', () => {
    expect(() => matchRoute('/a', '/a')).toThrow(/options\.dialect must be one of 'ant'/);
    expect(() => matchRoute(/a/, 'a', { dialect: 'ant' })).toThrow(TypeError);
    expect(() => matchRoute(ant('/a'), 1 as never)).toThrow('path must be a string');
    expect(() => matchRoute({ ...ant('/a'), flags: 'i' }, '/a')).toThrow(PatternSyntaxError);
  });

  test('what cannot be modelled is refused at its place', () => {
    expect(() => matches(jaxrs('{a}/{b:\\1}'), '/')).toThrow(NonRegularError);
    expect(() => matches(jaxrs('{a}/{b:\\1}'), '/')).toThrow(expect.objectContaining({ offset: 7 }));
    expect(() => matches(ant('/{a:x)|(?:y}'), '/')).toThrow(UnsupportedError);
  });

  test('braces that make Spring backtrack are read at once', () => {
    expect(matches(ant(`/{${'{a}'.repeat(60)}`), '/x')).toBe(false);
    expect(() => matches(express('{'.repeat(100_000)), '/')).toThrow(PatternSyntaxError);
  });
});

describe('regex-equiv match', () => {
  const run = (...args: string[]) => {
    const bin = join(builtPackage(), 'dist/cli/bin.js');
    const { status, stdout } = spawnSync(process.execPath, [bin, 'match', ...args], { encoding: 'utf8' });
    return [status, args.includes('--json') ? JSON.parse(stdout) : stdout];
  };

  test('prints the variables, with nothing that steers a terminal', () => {
    expect(run('--dialect', 'spring', '/{a}/{b}', '/1/%1B')).toEqual([
      0,
      'match\n  a = "1"\n  b = "\\u001B"\n',
    ]);
    expect(run('--dialect', 'express', '--json', '/:a', '/1')).toEqual([0, { a: '1' }]);
  });

  test('exits with 1 for no match, and with 2 for trouble', () => {
    expect(run('--dialect', 'ant', '--json', '/a', '/b')).toEqual([1, null]);
    expect(run('--dialect', 'spring', '--json', '/{a', '/b')).toMatchObject([
      2,
      { error: { code: 'SYNTAX' } },
    ]);
    expect(run('--json', '/a', '/a')).toMatchObject([2, { error: { code: 'USAGE' } }]);
  });
});
