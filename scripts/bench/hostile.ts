/** Pairs made to exhaust something. No pair is equivalent unless it says so. */

export interface HostilePair {
  readonly a: string;
  readonly b: string;
  readonly flags?: string;
  readonly equivalent?: boolean;
}

const nested = (open: string, middle: string, close: string, depth: number): string =>
  open.repeat(depth) + middle + close.repeat(depth);
const each = (count: number, part: (i: number) => string, glue = ''): string =>
  Array.from({ length: count }, (_, i) => part(i)).join(glue);
const ideograph = (i: number): string => String.fromCharCode(0x4e00 + i);

export const HOSTILE_PAIRS: Record<string, () => HostilePair> = {
  '100,000 nested groups': () => ({ a: nested('(', 'a', ')', 100_000), b: 'b' }),
  '5,000 nested lookaheads': () => ({ a: nested('(?=a', '', ')', 5_000), b: 'b' }),
  '490 nested lookaheads': () => ({ a: nested('(?=a', '', ')', 490), b: nested('(?=a', 'a', ')', 490) }),
  '490 nested lookbehinds': () => ({
    a: `a*${nested('(?<=', '', 'a)', 490)}`,
    b: `a*${nested('(?<=', 'a', 'a)', 490)}`,
  }),
  '490 nested loops that capture': () => ({
    a: nested('(a|b', '', ')*', 490),
    b: nested('(a|b', 'c', ')*', 490),
  }),
  '20,000 nested classes': () => ({ a: nested('[', 'a', ']', 20_000), b: 'b', flags: 'v' }),
  'a source of 20 MB': () => ({ a: 'ab|cd'.repeat(4_000_000), b: 'b' }),
  'a literal of 1 MB': () => ({ a: 'abcde'.repeat(200_000), b: `${'abcde'.repeat(200_000)}f` }),
  '100,000 groups in a row': () => ({ a: '(a?)'.repeat(100_000), b: `${'(a?)'.repeat(100_000)}b` }),
  'one name for 100,000 groups': () => ({ a: each(100_000, () => '(?<a>x)', '|'), b: 'b' }),
  '60,000 lookbehinds that capture': () => ({ a: '(?<=(a))'.repeat(60_000), b: 'b' }),
  'a class of 4 million letters': () => ({ a: `[${'k'.repeat(4_000_000)}]`, b: 'b', flags: 'iu' }),
  '20,000 distinct ranges': () => ({
    a: each(20_000, (i) => `[a-${ideograph(i)}]`),
    b: each(20_000, (i) => `[b-${ideograph(i)}]`),
    flags: 'i',
  }),
  '30,000 properties': () => ({ a: '[\\p{L}--\\p{Lu}]\\p{RGI_Emoji}'.repeat(10_000), b: 'b', flags: 'iv' }),
  'a billion by three repeats': () => ({ a: '((a{1000}){1000}){1000}', b: '((a{1000}){1000}){1001}' }),
  'counts beyond 2^53': () => ({ a: 'a{9007199254740992}', b: 'a{9007199254740993}' }),
  'a billion empty groups': () => ({ a: '(?:){1000000000}', b: '', equivalent: true }),
  'a billion boundaries': () => ({ a: '(?:\\b|a){1000000000}', b: 'b' }),
  '40 independent lookaheads': () => ({
    a: `^${each(40, (i) => `(?=.*${ideograph(i)})`)}.*`,
    b: `^${each(40, (i) => `(?=.*${ideograph(i + 1)})`)}.*`,
  }),
  '40 choices of lookaheads': () => ({
    a: each(40, (i) => `(?:(?=.*${ideograph(i)})|(?=.*${ideograph(i + 40)}))`),
    b: 'b',
  }),
  'a lookbehind over 40 characters': () => ({ a: '[ab]*(?<=a[ab]{40})c', b: '[ab]*(?<=a[ab]{41})c' }),
  'counters of many periods': () => ({
    a: `^(?!${[2, 3, 5, 7, 11, 13, 17, 19, 23, 29].map((n) => `a{1,${n - 1}}(?:a{${n}})*$`).join('|')})a+$`,
    b: '[]',
  }),
};
