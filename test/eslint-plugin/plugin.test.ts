import { readFileSync } from 'node:fs';
import { ESLint, type Linter } from 'eslint';
import ts from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import plugin from '../../src/eslint-plugin/index.js';

async function messagesOn(code: string, config: Linter.Config = {}, filePath = 'a.js') {
  const eslint = new ESLint({
    overrideConfigFile: true,
    overrideConfig: [plugin.configs.recommended, config],
  });
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages;
}

const outline = async (...args: Parameters<typeof messagesOn>) =>
  (await messagesOn(...args)).map(
    ({ ruleId, line, column, severity }) => `${ruleId} ${line}:${column} ${severity}`,
  );

describe('the ESLint plugin', { timeout: 30_000 }, () => {
  it('reports under its recommended set', async () => {
    const code = 'const A = "(";\nRegExp(A);\n/a^/;\n/b|bc/;\n/cd+/;\n/cd+/;\n/cdd*/;\n[/e/, /ef/];';
    expect(await outline(code)).toEqual([
      'regex-equiv/invalid 2:1 2',
      'regex-equiv/never-matches 3:1 2',
      'regex-equiv/dead-alternative 4:4 1',
      'regex-equiv/duplicate 6:1 1',
      'regex-equiv/equivalent 7:1 1',
    ]);
  });

  it('takes options', async () => {
    const code = '[/e/, /e+/]; /\\s/; /\\s/; /(a+)\\1/';
    expect(await outline(code)).toEqual([]);
    const rules: Linter.RulesRecord = {
      'regex-equiv/shadowed': 'error',
      'regex-equiv/equivalent': ['warn', { mode: 'test' }],
      'regex-equiv/duplicate': ['warn', { info: true }],
      'regex-equiv/never-matches': ['warn', { skipped: true }],
    };
    expect((await outline(code, { rules })).sort()).toEqual([
      'regex-equiv/duplicate 1:20 1',
      'regex-equiv/equivalent 1:7 1',
      'regex-equiv/never-matches 1:26 1',
      'regex-equiv/shadowed 1:7 2',
    ]);
  });

  it('works with the TypeScript parser, and with both kinds of comment', async () => {
    const code =
      'const a = "a^" as const;\nRegExp(a!);\n/b^/; // regex-equiv-ignore\n/c^/; // eslint-disable-line';
    const config = { files: ['*.ts'], languageOptions: { parser: ts.parser } };
    expect(await outline(code, config, 'a.ts')).toEqual(['regex-equiv/never-matches 2:1 2']);
  });

  it('has the new rules only in its set of all', async () => {
    const code = "/^(?:a+)+$/;\nRegExp('\\d');";
    expect(await outline(code)).toEqual([]);
    expect(await outline(code, plugin.configs.all)).toEqual([
      'regex-equiv/slow 1:9 1',
      'regex-equiv/suspicious 2:1 1',
    ]);
  });

  it('fixes what is proven safe', async () => {
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: plugin.configs.all, fix: true });
    const [{ output }] = await eslint.lintText('/a|b|a|c|b/; /^(?:a+)+$/; /js|jsx/; wrap(/^(?:b+)+$/)');
    expect(output).toBe('/a|b|c/; /^a+$/; /js|jsx/; wrap(/^(?:b+)+$/)');
  });

  it.each([
    ['/js|jsx/', ['/jsx|js/', '/js/']],
    ['/a\\n^b/', ['/a\\n^b/m']],
    ["RegExp('\\d')", ["RegExp('\\\\d')"]],
    ['/\\p{L}/', ['/\\p{L}/u']],
    ['/^ab+/; /^abb*/', ['/^ab+/; /^ab+/']],
  ])('suggests changes to %s', async (code, expected) => {
    const [{ suggestions }] = await messagesOn(code, plugin.configs.all);
    expect(
      suggestions!.map(({ fix: { range, text } }) => code.slice(0, range[0]) + text + code.slice(range[1])),
    ).toEqual(expected);
  });

  it('links each rule to its part of the manual', () => {
    for (const [name, rule] of Object.entries(plugin.rules!)) {
      const url = new URL(rule.meta!.docs!.url!);
      expect([url.hash, readFileSync(url, 'utf8').includes(`### \`${name}\``)]).toEqual([`#${name}`, true]);
    }
  });

  it('leaves braces in a pattern as they are', async () => {
    expect((await messagesOn('/{{text}}^/'))[0].message).toBe('/{{text}}^/ matches no input');
  });
});
