import { AssertionError } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { NonRegularError } from '../../src/index.js';
import * as entry from '../../src/matchers/index.js';
import { builtPackage, ROOT } from '../support/built.js';
import suite from './runners/suite.cjs';

const run = (script, args, env = {}) =>
  spawnSync(process.execPath, [join(ROOT, 'node_modules', script), ...args], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });

describe('under vitest', () => suite({ test, expect, fn: vi.fn }, entry));

test('the same suite passes under Jest', () => {
  const config = {
    rootDir: join(__dirname, 'runners'),
    testMatch: ['**/jest.cjs'],
    transform: {},
    watchman: false,
  };
  const { status, stdout, stderr } = run('jest/bin/jest.js', ['--json', '--config', JSON.stringify(config)], {
    BUILT_MATCHERS: join(builtPackage(), 'dist/matchers/index.js'),
  });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout).numPassedTests).toBe(8);
});

test("assertEquivalent throws Node's own AssertionError, and lets a refusal through", () => {
  expect(entry.assertEquivalent(/a/, /^a$/, { mode: 'full' })).toBeUndefined();
  expect(() => entry.assertEquivalent(/a+/, /a/)).toThrow(AssertionError);
  expect(() => entry.assertEquivalent(/a+/, /a/)).toThrow('Only received matches "aa"');
  expect(entry.assertSafeRewrite(/\d/, /[0-9]/)).toBeUndefined();
  expect(() => entry.assertSafeRewrite(/a/, /^a/)).toThrow(/now also matches +"ba"/);
  expect(() => entry.assertEquivalent(/(a)\1/, /a/)).toThrow(NonRegularError);
});

test('the types serve both runners, import neither, and narrow a comparison', () => {
  const folder = mkdtempSync(join(builtPackage(), 'types-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const usage = (runner) => `import { expect } from '${runner}';
    import { matchers, regexEquality } from 'regex-equiv/matchers';
    expect.extend(matchers);
    expect.addEqualityTesters([regexEquality]);
    expect(/a/).not.toBeEquivalentRegex('a', { mode: 'full' });
    expect([/a/]).toEqual([expect.toOverlapRegex(/a/), expect.not.toBeSubsetOfRegex(/a/)]);
    // @ts-expect-error
    expect(/a/).toBeSubsetOfRegex(1);`;
  const files = Object.entries({
    'vitest.mts': 'vitest',
    'jest.cts': '@jest/globals',
    'jest.mts': '@jest/globals',
  }).map(([name, runner]) => {
    writeFileSync(join(folder, name), usage(runner));
    return name;
  });
  writeFileSync(
    join(folder, 'narrow.mts'),
    `import { compare, type Comparison, type NarrowedComparison, type Witness } from 'regex-equiv';
    const found = compare(/a/, /b/) as NarrowedComparison;
    if (found.relation === 'subset') found.onlyB.input + found.onlyA?.input;
    if (found.relation === 'overlap') [found.onlyA, found.onlyB, found.both] satisfies Witness[];
    if (found.relation === 'equivalent') found.onlyA?.input;
    // @ts-expect-error
    if (found.relation === 'superset') found.onlyB.input;
    interface Noted extends Comparison { note?: string }
    const noted: Noted[] = [found, { mode: 'test', relation: 'subset' }];
    [compare(/a/, /b/)].push(noted[0]);
    const mocked: typeof compare = () => noted[0];`,
  );
  files.push('narrow.mts');
  const compilerOptions = { noEmit: true, strict: true, module: 'nodenext', skipLibCheck: true, types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  expect(run('typescript/bin/tsc', ['-p', folder])).toMatchObject({ status: 0, stdout: '' });
  for (const file of ['index.d.ts', 'index.js']) {
    expect(readFileSync(join(builtPackage(), 'dist/matchers', file), 'utf8')).not.toMatch(
      /(?:import|from|require)\W+(?:@vitest|expect|node:)/,
    );
  }
});
