import { describe, expect, test } from 'vitest';
import { unlessRefused } from '../../scripts/dialects/answers.js';
import {
  type ConversionRow,
  CONVERSIONS,
  corpusFile,
  type PatternRow,
} from '../../scripts/dialects/corpus.js';
import { readJsonLines } from '../../scripts/json-lines.js';
import { areEquivalent, convert, matches, NonRegularError, toRegExp } from '../../src/index.js';
import { runCommand } from '../support/command.js';
import { allInputs } from '../support/v8.js';

const { raw } = String;

describe('a conversion keeps what it can of the text', () => {
  for (const { from, to, mode, result, inputs = [] } of readJsonLines<ConversionRow>(CONVERSIONS)) {
    test(`${JSON.stringify(from)} to ${to} in mode ${mode}`, () => {
      const converted = () => convert(Array.isArray(from) ? new RegExp(...from) : from, { to, mode });
      if (typeof result === 'string') expect(converted).toThrow(result);
      else expect(converted()).toEqual({ source: result[0], flags: result[1], dialect: to });
      for (const input of inputs) {
        const port = { source: result[0], flags: result[1], dialect: to };
        const expected = new RegExp(...(from as [string, string])).test(input);
        expect(matches(port, input, { mode: 'test' }), input).toBe(expected);
      }
    });
  }
});

test.each(['python', 'pcre', 'go'] as const)(
  'V8 finds with a port from %s what that engine did',
  (dialect) => {
    const rows = readJsonLines<PatternRow>(corpusFile(dialect, 'random'))
      .filter(({ cases }) => cases)
      .slice(0, 30);
    const ported = rows.flatMap(({ source, flags, cases }) => {
      const port = unlessRefused(() =>
        convert({ source, flags, dialect }, { to: 'js', mode: 'test', maxStates: 5000 }),
      );
      return port ? { regexp: new RegExp(port.source, port.flags), cases: cases! } : [];
    });
    expect(ported.length).toBeGreaterThan(25);
    for (const { regexp, cases } of ported) {
      for (const [input, run] of cases)
        if (run) expect(input.search(regexp) >= 0, `${regexp} on ${input}`).toBe(run[1].length > 0);
    }
  },
);

test.each([/^.{1,3}$/, /a..b/, /^[^a]\ude00/, /^(?=.*a)(?!.*bb)/])(
  'a port of %s counts halves of pairs as V8 does',
  (regexp) => {
    for (const to of ['python', 'go'] as const) {
      const port = convert(regexp, { to, mode: 'test' });
      for (const input of allInputs(['a', 'b', '\u{1f600}'], 4))
        expect(matches(port, input, { mode: 'test' }), input).toBe(regexp.test(input));
    }
  },
);

test('a repair for speed is not taken where it would lose spans', () => {
  const pattern = { source: raw`\n*a`, dialect: 'go' } as const;
  expect(areEquivalent(pattern, toRegExp(pattern))).toBe(true);
});

test('convert checks its arguments', () => {
  expect(() => convert(/a/, undefined as never)).toThrow(/options\.to/);
  expect(() => convert(/a/, { to: 'spring' })).toThrow(TypeError);
  expect(convert(/a/, { to: 'php' as never }).dialect).toBe('pcre');
  expect(() => convert(/(a)\1/, { to: 'python' })).toThrow(NonRegularError);
});

test('a backreference is respelled where it can be proven', () => {
  const { source, flags } = convert(/(?<q>["'])\d\k<q>/, { to: 'python', backreferences: true });
  expect([source, flags]).toEqual([raw`(?P<q>["'])\d(?P=q)`, 'a']);
});

describe('the command', () => {
  test('says what changed and why, and where a plain copy would differ', () => {
    const { status, stdout, stderr } = runCommand(['convert', '--to', 'python', raw`/^\d+$/`]);
    expect([status, stdout]).toEqual([0, `${raw`^\d+\Z`}\nflags: a\n`]);
    expect(stderr).toContain(raw`$  became  \Z  (in Python, $ would also match "\n")`);
    expect(stderr).toContain('it would differ on "٠"');
  });

  test.each([
    ['python', raw`re.compile(r'''a'"\\\d''', re.A | re.I)`],
    ['pcre', raw`'/a\'"\\\\\d/i'`],
    ['go', 'regexp.MustCompile(`(?i)a\'"\\\\\\d`)'],
    ['java', raw`Pattern.compile("a'\"\\\\\\d", Pattern.CASE_INSENSITIVE)`],
  ])('--literal writes code for %s', (to, code) => {
    expect(runCommand(['convert', '--literal', '--to', to, raw`/a'"\\\d/i`]).stdout).toBe(`${code}\n`);
  });

  test('asks for a dialect, and warns of a slower result', () => {
    expect(runCommand(['convert', 'a+'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('--to'),
    });
    const { stdout, stderr } = runCommand([
      'convert',
      '--json',
      '--dialect',
      'go',
      '--to',
      'python',
      '(?:a|a)+b',
    ]);
    expect(JSON.parse(stdout)).toEqual({ source: '(?:a|a)+b', flags: '', dialect: 'python', changes: [] });
    expect(stderr).toContain('exponential');
  });
});
