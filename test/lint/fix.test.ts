import * as fs from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lint, type LintOptions } from '../../src/lint/index.js';
import { runCommand } from '../support/command.js';
import { folderWith, lintTexts, raw, SAVED_FORMS } from '../support/lint.js';
import { runs } from '../support/runs.js';
import { allInputs } from '../support/v8.js';

async function fixed(name: string, content: string | Buffer, options: LintOptions = {}) {
  const cwd = folderWith({ [name]: content });
  await lint([name], { cwd, fix: true, ...options });
  expect(fs.readdirSync(cwd)).toEqual([name]);
  return fs.readFileSync(join(cwd, name));
}

describe('fix', () => {
  it.each([
    ['a.js', raw`/\d|\/|\/|\d/g.test(s)`, raw`/\d|\//g.test(s)`],
    ['a.js', raw`new RegExp('\\d|\'|' + "x|\\d")`, raw`new RegExp('\\d|\'|' + "x")`],
    ['a.js', 'RegExp(String.raw`\\d|\\d`)', 'RegExp(String.raw`\\d`)'],
    ['a.vue', '<script>x = /a|a/</script>', '<script>x = /a/</script>'],
    [
      'A.java',
      raw`class A { Object p = Pattern.compile("\\.|\"|\\."); }`,
      raw`class A { Object p = Pattern.compile("\\.|\""); }`,
    ],
    [
      'a.py',
      raw`re.split(r'\d|\d', s), re.split('\w|\\w|,', s)`,
      raw`re.split(r'\d', s), re.split('\w|,', s)`,
    ],
    [
      'a.go',
      'package a\nvar a = regexp.MustCompile(`\\d|\\d`)',
      'package a\nvar a = regexp.MustCompile(`\\d`)',
    ],
    ['a.php', raw`<?php preg_match('~\d|\'|\d~i', $s);`, raw`<?php preg_match('~\d|\'~i', $s);`],
    ['a.json', raw`{ "regex": "\u00e9|\\d|\\d" }`, raw`{ "regex": "\u00e9|\\d" }`],
    ['a.yml', "- regex: 'it''s|a|a' # why\n- regex: b|b", "- regex: 'it''s|a' # why\n- regex: b"],
    ['a.yml', '- regex: true|true\n- regex: b|b', '- regex: true|true\n- regex: b'],
    ['a.toml', "regex = '''a|a'''", "regex = '''a'''"],
    ['a.txt', '/a|a/i\nb|b', '/a/i\nb'],
  ])('removes a repeat in %s: %s', async (name, before, after) => {
    expect(String(await fixed(name, before))).toBe(after);
  });

  it.each([
    ['a.js', '/js|jsx/.test(s)'],
    ['a.js', '/a|a/ // regex-equiv-ignore'],
    ['a.js', "const A = 'a|a'; RegExp(A); log(A)"],
    ['a.js', 'fill(/NAME|NAME/)'],
    ['a.js', 'wrap(/^(?:a+)+$/)'],
    ['a.js', raw`const end = /\s+$/g; end.lastIndex = at; end.exec(s)`],
    ['a.js', raw`export const end = /\s+$/g;`],
    ['a.yml', "regex: '^(?:a+)+$'"],
    // Without the repeat, YAML would read no string.
    ['a.yml', 'regex: true|true'],
  ])('leaves %s alone: %s', async (name, text) => {
    expect(String(await fixed(name, text))).toBe(text);
  });

  it('writes a repair that V8 reads as it read the original', async () => {
    const code = raw`[/^(?:a+)+b|c|c/, new RegExp('\\d*\\.?\\d+$'), /\s+$/]`;
    const after = String(await fixed('a.js', `${code}.map((one) => one.exec(s))`)).replace(/\.map.*/, '');
    const [old, repaired]: RegExp[][] = [code, after].map((text) => runInNewContext(text));
    const results = (regex: RegExp) =>
      allInputs([...'ab1. '], 4).map((input) => input.replace(regex, '<$&>'));
    expect(repaired.map(results)).toEqual(old.map(results));
    expect(repaired.filter((regex, i) => regex.source === old[i].source)).toEqual([]);
  });

  it('keeps the value of any string but for the repeat', async () => {
    const piece = fc.array(fc.constantFrom('a', raw`\d`, raw`\\`, '"', "'", 'é', '😀', '\n', '/'), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(piece, async (parts) => {
      const text = parts.join('');
      const after = await fixed('a.js', `new RegExp(${JSON.stringify(`${text}|_|${text}`)})`);
      expect(runInNewContext(String(after)).source).toBe(new RegExp(`${text}|_`).source);
    });
    await fc.assert(property, runs(1, 15));
  });

  it.each(Object.entries(SAVED_FORMS))('keeps a file in its form: %s', async (_, save) => {
    const text = (source: string) => `// é €\nx = /${source}/;\n// €\n`;
    expect(await fixed('a.js', save(text('^(?:é+)+$|€|€')))).toEqual(save(text('^é+$|€')));
  });

  it('keeps a link and a mode, and reports what is left', () => {
    const cwd = folderWith({ 'real.js': '/a|a/; /b^/' });
    fs.chmodSync(join(cwd, 'real.js'), 0o751);
    fs.symlinkSync('real.js', join(cwd, 'link.js'));
    const { status, stdout } = runCommand(['lint', '--fix', 'link.js'], { cwd });
    expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([
      1,
      '2 patterns in 1 file: 1 error, 1 fixed',
    ]);
    expect(fs.lstatSync(join(cwd, 'link.js')).isSymbolicLink()).toBe(true);
    expect(fs.statSync(join(cwd, 'real.js')).mode & 0o777).toBe(0o751);
    expect(fs.readFileSync(join(cwd, 'real.js'), 'utf8')).toBe('/a/; /b^/');
  });

  it('loses nothing if the process dies as it writes', () => {
    const cwd = folderWith({
      'a.js': '/a|a/',
      'die.cjs': `const fs = require('fs'), write = fs.writeFileSync;
        fs.writeFileSync = (path, bytes) => { write(path, bytes.subarray(0, 1)); process.kill(process.pid, 'SIGKILL'); };`,
    });
    const { status } = runCommand(['lint', '--fix', 'a.js'], {
      cwd,
      env: { NODE_OPTIONS: '--require ./die.cjs' },
    });
    expect([status, fs.readFileSync(join(cwd, 'a.js'), 'utf8')]).toEqual([null, '/a|a/']);
  });

  it('has nowhere to write text from memory', async () => {
    await expect(lintTexts({ 'a.js': '/a|a/' }, { fix: true })).rejects.toThrow('only on files on disk');
  });
});
