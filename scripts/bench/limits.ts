/** Time and memory at the default limits, each question in a process of its own. */
import { spawnSync } from 'node:child_process';
import { HOSTILE_PAIRS } from './hostile.js';
import { LIBRARY_PATH, printTable, short } from './measure.js';

const ASK = `
  const { a, b, flags = '', mode } = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
  const start = process.cpuUsage();
  let answer;
  try {
    answer = require(process.argv[1]).findDifference({ source: a, flags }, { source: b, flags }, { mode }) === undefined;
  } catch (error) {
    answer = error.code ?? error.message;
  }
  const { user, system } = process.cpuUsage(start);
  console.log(JSON.stringify([answer, (user + system) / 1000, process.resourceUsage().maxRSS >> 10]));`;

const ASK_MANY = `
  const { areEquivalent } = require(process.argv[1]);
  const heaps = [];
  for (let i = 1; i <= 1e6; i++) {
    areEquivalent({ source: 'x' + i + '[a-' + String.fromCharCode(0x100 + (i % 9000)) + ']+', flags: i % 9 ? '' : 'i' }, 'x' + i + '|y');
    if (i % 250000 === 0 || i === 10000) heaps.push([i, (gc(), process.memoryUsage().heapUsed >> 10)]);
  }
  console.log(JSON.stringify(heaps));`;

function inChild<T>(script: string, input?: object): T {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--expose-gc', '-e', script, LIBRARY_PATH],
    {
      input: JSON.stringify(input),
      encoding: 'utf8',
      timeout: 600_000,
    },
  );
  if (status !== 0) throw new Error(`The process failed: ${stderr}`);
  return JSON.parse(stdout);
}

export function benchLimits(): void {
  const modes = ['spans', 'exec'];
  const rows = Object.entries(HOSTILE_PAIRS).map(([name, make]) => {
    const pair = make();
    const cells = modes.map((mode) => {
      const [answer, ms, mebibytes] = inChild<[boolean | string, number, number]>(ASK, { ...pair, mode });
      const right = answer === (pair.equivalent ?? false);
      if (!right && answer !== 'LIMIT') process.exitCode = 1;
      return `${right ? 'right' : answer}, ${short(ms / 1000)} s, ${mebibytes} MiB`;
    });
    return [name, ...cells];
  });
  printTable('Hostile patterns, at the default limits', [['', ...modes], ...rows]);
}

export function benchMemory(): void {
  const heaps = inChild<number[][]>(ASK_MANY).map((row) => row.map(String));
  printTable('Different questions in one process', [['questions', 'heap in KiB'], ...heaps]);
}
