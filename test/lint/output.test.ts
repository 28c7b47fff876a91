import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, it, vi } from 'vitest';
import { ProgressBar } from '../../src/cli/progress-bar.js';
import { formatReport, lint } from '../../src/lint/index.js';
import { runCommand } from '../support/command.js';
import { folderWith, lintTexts, raw } from '../support/lint.js';

describe('text', () => {
  it('shows the source line, and marks the culprit', async () => {
    expect(
      formatReport(await lintTexts({ 'a.js': '\n\tconst a = /x|xy/, b = /(b+)\\1/;' })).split('\n'),
    ).toEqual([
      'a.js:2:12: warning: The alternative `xy` at offset 2 changes no match: on "xy", the alternative `x` takes its place. To let it match, put it first: `xy|x` [dead-alternative]',
      raw`    2 | const a = /x|xy/, b = /(b+)\1/;`,
      '      |              ^^',
      '',
      'a.js:2: skipped: It has a backreference, so only its syntax and its copies are checked',
      '',
      '2 patterns in 1 file: 1 warning, 1 skipped',
    ]);
  });

  it('counts info, and lists it on request or if it is exponential or suspicious', async () => {
    const code = raw`/\s+$/; /^(?:a+)+$/; RegExp('\d')`;
    const report = JSON.parse(
      formatReport(await lintTexts({ 'a.js': code }, { rules: { slow: 'info' } }), 'json'),
    );
    const listed = (info: boolean) =>
      formatReport(report, 'text', { info }).match(/quadratic|exponential|suspicious/g);
    expect(listed(false)).toEqual(['exponential', 'suspicious']);
    expect(listed(true)).toEqual(['quadratic', 'exponential', 'suspicious']);
  });

  it('lists only a few that are skipped for one reason', async () => {
    const report = await lintTexts({
      'a.txt': Array.from('abcdefg', (letter) => `(?i)${letter}`).join('\n'),
    });
    expect(formatReport(report)).toMatch(/^(?:a.txt:\d: skipped: .*\n){5}and 2 more/);
    expect(formatReport(report, 'text', { info: true }).match(/skipped:/g)).toHaveLength(7);
  });

  it('says that it read no pattern, and what it passed over', async () => {
    expect(formatReport(await lintTexts({ 'a.js': 'RegExp(a)' })).split('\n')).toEqual([
      'Passed over: 1 pattern built at run time.',
      '0 patterns in 1 file: no pattern was read',
    ]);
  });

  it('lets nothing in a file or its name steer the terminal', async () => {
    const report = await lintTexts({ '\x1b[2J.txt': '\x1b]0;a\x07^|\u202e^\n(\x1b', '\x1b.json': '\x1b' });
    expect(formatReport(report)).not.toMatch(/[\x07\x1b\u202e]/);
  });
});

describe('SARIF', () => {
  it('fits the 2.1.0 schema', async () => {
    const schema = readFileSync(
      require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'),
      'utf8',
    );
    // One of the schema's own patterns is invalid under the flag u.
    const ajv = new Ajv({ strict: false, unicodeRegExp: false });
    addFormats(ajv);
    const validate = ajv.compile(JSON.parse(schema));
    const files = {
      'my é/a#.txt': 'a|ab\nab|a\nab|a\n(\n(?!)\n(a+)\\1\n[a](b){2}^',
      '/abs/b.json': '{',
      '<stdin>': '(',
    };
    const report = await lintTexts(files, { ordered: true });
    for (const given of [report, JSON.parse(formatReport(report, 'json')), await lintTexts({})]) {
      validate(JSON.parse(formatReport(given, 'sarif')));
      expect(validate.errors).toBeNull();
    }
    const [run] = JSON.parse(formatReport(report, 'sarif')).runs;
    expect(run.results).toHaveLength(report.findings.length);
    expect(run.invocations[0].toolExecutionNotifications).toHaveLength(2);
    expect(run.results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'my%20%C3%A9/a%23.txt' },
      region: { startLine: 1, startColumn: 1, endLine: 1, endColumn: 5 },
    });
    expect(run.results.at(-2).message.text).toBe(raw`/\[a\](b){{2}}^/ matches no input`);
  });

  it('has what GitHub asks for', async () => {
    const sarif = async (text: string) => {
      const root = folderWith({ '.git/HEAD': '', 'web/a.js': text });
      return JSON.parse(formatReport(await lint([], { cwd: join(root, 'web') }), 'sarif')).runs[0];
    };
    const { tool, results } = await sarif('/[a]^/;\n/[a]^/');
    for (const rule of tool.driver.rules) {
      expect([rule.fullDescription.text, rule.help.text]).toEqual(
        Array(2).fill(expect.stringMatching(/^.{20,1024}$/)),
      );
    }
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('web/a.js');
    expect(results[1].message.text).toBe(raw`/\[a\]^/ is written twice. See [a.js:2](1)`);
    const prints = (all: typeof results) =>
      all.map((result) => result.partialFingerprints.primaryLocationLineHash);
    expect(new Set(prints(results)).size).toBe(3);
    expect(prints((await sarif('\n\nx = /[a]^/;\n/[a]^/')).results)).toEqual(prints(results));
  });
});

describe('the progress bar', () => {
  it.each([true, false])('waits, and erases itself; on a terminal: %s', (isTTY) => {
    vi.stubEnv('TERM', 'xterm');
    const written: string[] = [];
    let now = 0;
    const bar = new ProgressBar({ isTTY, write: (text) => written.push(text) }, () => now);
    for (now of [100, 600, 610]) bar.show({ phase: 'reading', done: 1, total: 2 });
    bar.clear();
    vi.unstubAllEnvs();
    expect(written).toEqual(isTTY ? ['\r\x1b[K[############------------] reading 1/2', '\r\x1b[K'] : []);
  });
});

describe('the command', { timeout: 120_000 }, () => {
  it('lints the current folder, and exits 0 on info alone', () => {
    const cwd = folderWith({ 'a.js': raw`/\s+/`, 'b.ts': raw`/\s+/; /(a+)\1/` });
    expect(runCommand(['lint'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 info, 1 skipped'),
    });
    expect(runCommand(['lint', '--fail-on-skipped'], { cwd }).status).toBe(1);
  });

  it("names the cure where the script parser's binary is missing", () => {
    const cwd = folderWith({
      'a.js': '/a/',
      'no-binary.cjs': `process.dlopen = () => { throw new Error('not installed'); };`,
    });
    const { status, stderr } = runCommand(['lint', 'a.js'], {
      cwd,
      env: { NODE_OPTIONS: '--require ./no-binary.cjs' },
    });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: Cannot read JavaScript .* binary .* npm install --include=optional\.\n$/);
  });

  it('reads standard input, and prints JSON', () => {
    const { status, stdout } = runCommand(
      ['lint', '-', '--ordered', '--format', 'json', '--rule', 'shadowed=warning'],
      { input: 'a\nab\n' },
    );
    const place = (line: number, pattern: string) => ({ file: '<stdin>', line, column: 1, pattern });
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      patterns: 2,
      findings: [
        {
          rule: 'shadowed',
          severity: 'warning',
          message: expect.any(String),
          locations: [place(2, '/ab/'), place(1, '/a/')],
          witness: { input: 'ab' },
        },
      ],
      skipped: [],
    });
  });

  it.each([
    [['--rule', 'dupe=off'], '--rule: a rule must be'],
    [['--key', ''], '--key must not be empty'],
    [['--update-baseline'], 'name it with --baseline'],
    [['--baseline', 'none.json'], 'with --update-baseline'],
  ])('names the flag when %j is wrong', (flags, message) => {
    expect(runCommand(['lint', ...flags], { cwd: folderWith({}) }).stderr).toContain(message);
  });

  it('exits 2 on trouble', () => {
    const { status, stdout } = runCommand(['lint', 'nowhere', '--json']);
    expect([status, JSON.parse(stdout).error.code]).toEqual([2, 'USAGE']);
  });
});
