import { describe, expect, test } from 'vitest';
import { HOSTILE_PAIRS } from '../../scripts/bench/hostile.js';
import { seededRandom } from '../../scripts/bench/respell.js';
import { compactForm, randomWords } from '../../scripts/bench/words.js';
import {
  areEquivalent,
  compare,
  findDifference,
  findOverlap,
  isSubset,
  LimitError,
  matches,
} from '../../src/index.js';
import { Judge } from '../support/brute-force.js';

describe.each(['spans', 'full', 'test'])('hard questions take few states in mode %s', (mode) => {
  const options = { mode, maxStates: 30_000 };
  const far = /(a|b)*a(a|b){100}/;

  test('a letter 100 from the end', () => {
    expect(areEquivalent(far, /(?:a*b*)*a[ab]{100}/, options)).toBe(true);
    expect(isSubset(/[ab]*aa[ab]{100}/, far, options)).toBe(true);
    expect(new Judge(far, /[ab]*a[ab]{101}/, options).checkDifference().input).toHaveLength(101);
  });

  test('two counted gaps', () => {
    const [a, b] = [100, 101].map((n) => new RegExp(`Mozilla.{1,${n}}Mobile.{1,100}(AspiegelBot|PetalBot)`));
    expect(new Judge(a, b, options).checkDifference().input).toHaveLength(
      'MozillaMobilePetalBot'.length + 102,
    );
    expect(areEquivalent(a, /Mozilla.{0,99}.Mobile..{0,99}(?:Petal|Aspiegel)Bot/, options)).toBe(true);
  });

  test('conflicts at the end of the input', () => {
    const conflict = /^(?=[^]*a[^]{40}$)(?=[^]*b[^]{40}$)[^]{40,}abc[^]{40,}/;
    expect(areEquivalent(conflict, /[]/, options)).toBe(true);
    const all = [/^[ab]*a[ab]{500}$/, /^[ab]*b[ab]{499}$/, /^[ab]*a[ab]{498}$/];
    const { input } = findOverlap(all, options);
    expect([input.length, ...all.map((regex) => regex.test(input))]).toEqual([501, true, true, true]);
  });

  test('an intersection written as a lookahead, which is hard from either end', () => {
    expect(new Judge(/^(?=.*a.{16}b).*c.{16}d.*/, /[]/, options).checkDifference().input).toHaveLength(19);
  });

  test('a list of words and its compact form', () => {
    const words = randomWords(1500);
    expect(areEquivalent(words.join('|'), compactForm(words), options)).toBe(true);
  });

  test('a small rewrite beside a part that explodes', () => {
    expect(areEquivalent(/[ab]*(?<=a[ab]{40})(?:cd|ce)/, /[ab]*(?<=a[ab]{40})c[de]/, options)).toBe(true);
  });
});

test('gaps that differ only in order, and only once one is full, cost few states in mode exec', () => {
  const [a, b] = ['.{0,100}', '(?:|.{1,100})'].map((gap) => new RegExp(`<${gap}=.{0,100}>`));
  const { input } = new Judge(a, b, { mode: 'exec', maxStates: 40_000 }).checkDifference();
  expect(input).toHaveLength('<=>'.length + 101);
});

test('a slip in a shortest match shows without a search', () => {
  const options = { mode: 'full', maxStates: 1 };
  expect(areEquivalent(/<(?:ab|cd|efg).{0,9}>/, /<(?:ab|c[bdx]|efg).{0,9}>/, options)).toBe(false);
  // Here each offset has the same characters.
  expect(() => areEquivalent(/<(?:ab|cd)>/, /<(?:ad|cb)>/, options)).toThrow(LimitError);
  expect(areEquivalent(/(?:ab|c){2}d?/, /(?:cc|abc|cab|abab)d?/, { mode: 'full' })).toBe(true);
});

test('a word added to a list costs few states in mode exec', () => {
  const words = randomWords(1500);
  const [a, b] = [words.slice(1), words].map((list) => `\\b(?:${list.join('|')})\\b`);
  expect(isSubset(a, b, { mode: 'exec', maxStates: 30_000 })).toBe(true);
});

describe('ordered gaps take few states in mode exec', () => {
  const options = { mode: 'exec', maxStates: 30_000 };

  test('a difference that is shorter than their bounds', () => {
    const [a, b] = [/one.{0,90}two.{0,90}three.{0,90}four/, /one.{0,90}two.{0,90}?three.{0,90}?four/];
    expect(new Judge(a, b, options).checkDifference().input).toBe('onetwothreefourfour');
  });

  test('a rewrite that keeps their order', () => {
    const [a, b] = [/x.{0,90}y.{0,90}-(iPod|Pod)/, /x(?:.{1,90}|)y.{0,90}-(Pod|iPod)/];
    expect(areEquivalent(a, b, options)).toBe(true);
  });
});

test('counts of 5000 and 5001 differ on the longer', () => {
  expect(findDifference(/\w{1,5000}/, /\w{1,5001}/).input).toBe('a'.repeat(5001));
});

test.each(Object.keys(HOSTILE_PAIRS))('%s ends in the right answer or a limit', (name) => {
  const { a, b, flags = '', equivalent = false } = HOSTILE_PAIRS[name]();
  for (const mode of ['spans', 'exec']) {
    let answer;
    try {
      answer = areEquivalent({ source: a, flags }, { source: b, flags }, { mode, maxStates: 5000 });
    } catch (error) {
      answer = error.code ?? error;
    }
    expect([equivalent, 'LIMIT']).toContain(answer);
  }
});

test('a limit names itself, the likely cause and the option to raise', () => {
  const ask = (options) => () => findDifference('xa{2}b{900000}', 'xa{2}b{900001}', options);
  expect(ask({ maxStates: 100 })).toThrow(LimitError);
  expect(ask({ maxStates: 100 })).toThrow(
    /maxStates = 100\. The likely cause is the repeat \{900001\}\. Raise maxStates/,
  );
  expect(ask({ maxStates: 100 })).toThrow(expect.objectContaining({ code: 'LIMIT', offset: 6 }));
  expect(ask({ timeoutMs: 0 })).toThrow(/timeoutMs = 0.*Raise timeoutMs/);
});

test('a proven verdict does not wait on an example', () => {
  expect(compare('a{1000000}', 'aa{999999}', { maxStates: 100 })).toEqual({
    mode: 'spans',
    relation: 'equivalent',
  });
});

test('matches runs on past a full cache of states', () => {
  const random = seededRandom(1);
  const input = Array.from({ length: 3000 }, () => (random() < 0.5 ? 'a' : 'b')).join('');
  for (const regex of [/^[ab]*a[ab]{20}$/, /^[ab]*(?<=b[ab]{20})$/, /^(?:(?![ab]{9}c)[ab])*a[ab]{15}$/]) {
    for (let end = input.length - 4; end <= input.length; end++) {
      expect(matches(regex, input.slice(0, end), { maxStates: 500 })).toBe(regex.test(input.slice(0, end)));
    }
  }
  expect(matches(/(a+)+b/, 'a'.repeat(1_000_000), { mode: 'test', maxStates: 100 })).toBe(false);
});

test('matches reaches a limit, rather than dropping its cache forever, where the NFA alone is too large', () => {
  expect(() => matches('a{90000}', 'a'.repeat(90_000), { maxStates: 20_000 })).toThrow(LimitError);
});

test('a limit, wherever it strikes, leaves nothing half built behind', () => {
  const [a, b] = [/[😀-🙏]{3}\p{Lu}|x{7}/u, /\p{Lu}{7}|[😀-🙏]{2}\p{Ll}/u];
  const outcomes = new Set();
  for (let padding = 0; padding < 1000; padding += 7) {
    const padded = { source: `${a.source}${'(?:)'.repeat(padding)}`, flags: 'u' };
    try {
      outcomes.add(compare(padded, b, { mode: 'full', maxStates: 20 + padding }).relation);
    } catch (error) {
      outcomes.add(error.code ?? error);
    }
  }
  expect(outcomes).toEqual(new Set(['LIMIT', 'disjoint']));
});
