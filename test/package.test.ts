import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { builtPackage } from './support/built.js';

const evaluate = (script, type = 'commonjs') =>
  JSON.parse(
    execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], {
      cwd: builtPackage(),
      encoding: 'utf8',
    }),
  );

// Whatever is added here is a promise for every later release.
const EXPORTS = {
  'regex-equiv': `Automaton LimitError NonRegularError PatternSyntaxError RegexEquivError UnsupportedError areEquivalent
    canonicalKey checkRewrite compare compile complement complexity convert deserialize diagnose examples findDifference findOverlap fingerprint intersect isSubset matchRoute
    matches serialize simplify speedUp subtract toRegExp`,
  'regex-equiv/js': `LimitError NonRegularError PatternSyntaxError RegexEquivError UnsupportedError areEquivalent canonicalKey
    compare findDifference findOverlap isSubset matches`,
  'regex-equiv/matchers': 'assertEquivalent assertSafeRewrite matchers regexEquality',
  'regex-equiv/lint': 'formatReport lint lintSources',
};

test.each(Object.entries(EXPORTS))(
  '%s exports just its public names, the same under import and require',
  (entry, names) => {
    const script = `
    import { createRequire } from 'node:module';
    import * as imported from '${entry}';
    const required = createRequire(process.cwd() + '/')('${entry}');
    const shared = Object.keys(required).filter((name) => required[name] === imported[name]);
    console.log(JSON.stringify([Object.keys(imported), shared.sort()]));`;
    expect(evaluate(script, 'module')).toEqual([names.split(/\s+/), names.split(/\s+/)]);
  },
);

test('areEquivalent loads no command, linter, diagram, data or package but the parser', () => {
  const script = `require('regex-equiv').areEquivalent(/a+/i, /\\\\baa*/); console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = evaluate(script).map((file) => file.replaceAll('\\', '/'));
  expect(
    loaded.filter((file) => /\/dist\/(?:cli|lint|report|playground|matchers)\/|\.json$/.test(file)),
  ).toEqual([]);
  expect(loaded.filter((file) => !file.includes('/dist/'))).toEqual([expect.stringContaining('regexpp')]);
});

test('regex-equiv/js compares JavaScript alone, with the errors of the main entry', () => {
  const script = `
    const [all, js] = [require('regex-equiv'), require('regex-equiv/js')];
    const thrown = (task) => { try { task(); } catch (error) { return error; } };
    console.log(JSON.stringify([
      js.findDifference(/a|ab/, /ab|a/, { mode: 'exec' }).input,
      js.areEquivalent(require('regexp-tree').parse('/aa*/'), 'a+'),
      thrown(() => js.matches('(', '')) instanceof all.PatternSyntaxError,
      String(thrown(() => js.compare('a', { source: 'a', dialect: 'java' }))),
    ]));`;
  expect(evaluate(script)).toEqual([
    'ab',
    true,
    true,
    expect.stringMatching(/^TypeError: b.dialect .* from regex-equiv/),
  ]);
});
