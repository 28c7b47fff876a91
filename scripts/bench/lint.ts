/**
 * How lint scales: the command on 10,000 and on 100,000 patterns, each in a process of its own.
 * It fails if ten times the patterns cost over 12 times the processor time, or 1 GiB of memory.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lint } from '../../src/lint/index.js';

interface Measure {
  patterns: number;
  findings: number;
  skipped: number;
  seconds: number;
  mebibytes: number;
}

const SIZES = [10_000, 100_000];
const MAX_RATIO = 12;
const MAX_MEBIBYTES = 1024;
const PATTERNS_PER_FILE = 50;

/** Rules such as a filter list or a code base holds. One in fifty repeats, respells or narrows an earlier one. */
function patternsOf(count: number): string[] {
  let seed = 1;
  const draw = (below: number): number => (seed = (seed * 48271) % 0x7fffffff) % below;
  const word = (): string =>
    Array.from({ length: 3 + draw(2) }, () => 'bcdfghklmnprstvz'[draw(16)] + 'aeiou'[draw(5)]).join('');
  const shapes = [
    () => String.raw`/^\/${word()}\/(\d+)\/${word()}$/`,
    () => String.raw`/\b(?:${word()}|${word()}|${word()})\b/i`,
    () => String.raw`/(${word()})\/(\d+)\.(\d+)(?:\.(\d+)|)/`,
    () => String.raw`/^[a-z0-9._-]+@${word()}\.(?:com|org)$/`,
    () => String.raw`/${word()}-\d{2,4}(?![a-z])/g`,
    () => String.raw`/; {0,2}(${word()}[^;]{1,30})(?: Build|\))/`,
  ];
  const edits = [
    (earlier: string) => earlier,
    (earlier: string) => earlier.replace('\\d', '[0-9]'),
    (earlier: string) => earlier.replace('\\d+', '\\d{2}'),
  ];
  const patterns: string[] = [];
  while (patterns.length < count) {
    const isEdit = patterns.length > 0 && draw(50) === 0;
    patterns.push(
      isEdit ? edits[draw(edits.length)](patterns[draw(patterns.length)]) : shapes[draw(shapes.length)](),
    );
  }
  return patterns;
}

/** Each writes its input into a folder, and gives the path to lint. */
const LAYOUTS: Record<string, (folder: string, patterns: string[]) => string> = {
  'one ordered list'(folder, patterns) {
    writeFileSync(join(folder, 'list.txt'), patterns.join('\n'));
    return join(folder, 'list.txt');
  },
  'source files'(folder, patterns) {
    mkdirSync(join(folder, 'src'));
    for (let first = 0; first < patterns.length; first += PATTERNS_PER_FILE) {
      const lines = patterns
        .slice(first, first + PATTERNS_PER_FILE)
        .map((pattern, i) => `export const r${i} = ${pattern};`);
      writeFileSync(join(folder, 'src', `${first}.js`), lines.join('\n'));
    }
    return join(folder, 'src');
  },
};

async function measure(path: string): Promise<Measure> {
  const before = process.cpuUsage();
  const { patterns, findings, skipped } = await lint([path], { ordered: true, config: false });
  const { user, system } = process.cpuUsage(before);
  const mebibytes = Math.round(process.resourceUsage().maxRSS / 1024);
  return {
    patterns,
    findings: findings.length,
    skipped: skipped.length,
    seconds: Math.round((user + system) / 1e5) / 10,
    mebibytes,
  };
}

function compareSizes(): void {
  for (const [layout, write] of Object.entries(LAYOUTS)) {
    const measures = SIZES.map((size): Measure => {
      const folder = mkdtempSync(join(tmpdir(), 'lint-bench-'));
      try {
        const command = [...process.execArgv, process.argv[1], write(folder, patternsOf(size))];
        return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
    const [small, large] = measures;
    const ratio = large.seconds / small.seconds;
    console.log(`${layout}: ${ratio.toFixed(1)} times the time`);
    console.table(measures);
    if (ratio > MAX_RATIO || large.mebibytes >= MAX_MEBIBYTES) process.exitCode = 1;
  }
}

if (process.argv[2]) void measure(process.argv[2]).then((result) => console.log(JSON.stringify(result)));
else compareSizes();
