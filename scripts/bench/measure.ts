/** What the parts of the benchmark share. */
import type * as Library from '../../src/index.js';
import { builtPackage } from '../../test/support/built.js';

export const LIBRARY_PATH = `${builtPackage()}/dist/index.js`;
export const library: typeof Library = require(LIBRARY_PATH);

export interface Timed<T> {
  readonly ms: number;
  /** `undefined` if it threw. */
  readonly value: T | undefined;
}

export function timed<T>(
  task: () => T,
  isRefusal = (error: unknown): boolean => error instanceof library.RegexEquivError,
  now = (): number => performance.now(),
): Timed<T> {
  const start = now();
  try {
    const value = task();
    return { ms: now() - start, value };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { ms: now() - start, value: undefined };
  }
}

/** By the processor time of this process, which a busy machine changes far less than it does the clock. */
export function cpuTimed<T>(task: () => T): Timed<T> {
  return timed(task, undefined, () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  });
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const short = (value: number): string => String(Number(value.toPrecision(3)));

export const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const lines = rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
  console.log(['', title, ...lines].join('\n'));
}
