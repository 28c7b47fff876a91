/** Questions whose plain automata are exponential or huge. */
import type { Options } from '../../src/index.js';
import { cpuTimed, library, printTable, short } from './measure.js';
import { compactForm, randomWords } from './words.js';

const MODES = ['spans', 'full', 'test'] as const;
const { areEquivalent, findDifference, isSubset } = library;

export function benchHardCases(): void {
  const wordsAgainstTrie = (count: number): ((options: Options) => boolean) => {
    const words = randomWords(count);
    const [flat, compact] = [words.join('|'), compactForm(words)];
    return (options) => areEquivalent(flat, compact, options);
  };
  const cases: Record<string, (options: Options) => unknown> = {
    '(a|b)*a(a|b){100} equals (?:a*b*)*a[ab]{100}': (options) =>
      areEquivalent(/(a|b)*a(a|b){100}/, /(?:a*b*)*a[ab]{100}/, options),
    'it differs from the same with 101, at length': (options) =>
      findDifference(/(a|b)*a(a|b){100}/, /(?:a*b*)*a[ab]{101}/, options)?.input.length,
    '[ab]*aa[ab]{100} is a subset of it': (options) =>
      isSubset(/[ab]*aa[ab]{100}/, /(a|b)*a(a|b){100}/, options),
    '\\w{1,5000} equals \\w{1,5001}': (options) => areEquivalent(/\w{1,5000}/, /\w{1,5001}/, options),
    'two gaps of 100 differ from 100 and 101, at length': (options) =>
      findDifference(
        /Mozilla.{1,100}Mobile.{1,100}(AspiegelBot|PetalBot)/,
        /Mozilla.{1,101}Mobile.{1,100}(PetalBot|AspiegelBot)/,
        options,
      )?.input.length,
    '3,000 words equal their compact form': wordsAgainstTrie(3_000),
    '30,000 words equal their compact form': wordsAgainstTrie(30_000),
  };
  for (const count of [2_000, 4_000, 5_000]) wordsAgainstTrie(count)({});
  const rows = Object.entries(cases).map(([name, question]) => [
    name,
    ...MODES.map((mode) => {
      const { value, ms } = cpuTimed(() => question({ mode }));
      return `${value ?? 'refused'}, ${short(ms)} ms`;
    }),
  ]);
  printTable('Hard cases', [['', ...MODES], ...rows]);
}
