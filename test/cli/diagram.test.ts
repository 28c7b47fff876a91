import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/index.js';
import { ROOT } from '../support/built.js';
import { builtCommand, runCommand } from '../support/command.js';
import { readDot, readSvg, run } from '../support/read-back.js';

const diagram = (...args: string[]) => runCommand(['diagram', ...args]);

describe('regex-equiv diagram', () => {
  it('prints SVG unless told otherwise', () => {
    const { status, stdout } = diagram('/ab+/i');
    expect(status).toBe(0);
    expect(run(readSvg(stdout), '0', 'AbB', false).accepted).toBe(true);
  });

  it('exits as compare does when it has two patterns', () => {
    expect(diagram('--format', 'mermaid', 'a+', 'aa*').status).toBe(0);
    expect(diagram('--format', 'mermaid', 'a+', 'a*').status).toBe(1);
  });

  it('takes a mode, and a dialect for each side', () => {
    const { stdout } = diagram('--format', 'dot', '--mode', 'test', '--dialect-a', 'java', '^a$', '^a$');
    expect(['a0', 'b0'].map((start) => run(readDot(stdout), start, 'a\n', false).accepted)).toEqual([
      true,
      false,
    ]);
  });

  it('draws part of a large automaton, but never in DOT or under --max-edges', () => {
    const pattern = '[ab]*a[ab]{8}';
    expect(diagram(pattern)).toMatchObject({ status: 0, stdout: expect.stringContaining('Only part') });
    for (const flag of ['--format=dot', '--max-edges=1023']) {
      expect(diagram(pattern, flag)).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(/512 states and 1024 edges.*--max-edges/),
      });
    }
    expect(diagram(pattern, '--max-edges', '1024').stderr).toContain('--format dot');
    expect(readDot(diagram(pattern, '--max-edges', '1024', '--format', 'dot').stdout).edges).toHaveLength(
      1024,
    );
  });

  it('prints the DOT of the library, unfolded', () => {
    expect(diagram('--format', 'dot', 'ab{3}').stdout).toBe(compile(/ab{3}/).toDot());
  });

  it.each([
    [['(a)\\1'], 'backreference'],
    [
      ['[ab]*a[ab]{30}', '--max-states', '500'],
      'too large to draw: this needs more states than maxStates = 500',
    ],
    [['a', '--format', 'png'], 'svg, dot, mermaid'],
    [['a', '--mode', 'exec'], 'full, test'],
    [['a', '--flags-b', 'i'], 'second pattern'],
  ])('refuses %j', (args, message) => {
    expect(diagram(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('loads the layout library for SVG alone', () => {
    const loads = (format: string) => {
      const args = [builtCommand(), 'diagram', '--format', format, 'a'];
      const env = { ...process.env, NODE_DEBUG: 'module' };
      return spawnSync(process.execPath, args, { env, encoding: 'utf8' }).stderr.includes('dagre');
    };
    expect(['svg', 'dot', 'mermaid'].map(loads)).toEqual([true, false, false]);
  });

  it('still draws the picture in the manual', () => {
    const { stdout } = diagram('/\\d+(\\.\\d+)?/', '/\\d+\\.?\\d*/');
    expect(stdout).toBe(readFileSync(join(ROOT, 'docs/diagram.svg'), 'utf8'));
  });
});
