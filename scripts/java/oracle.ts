/** Asks a running JDK 17 what `java.util.regex` does. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { findJdk17 } from './jdk.js';

export interface JavaPattern {
  readonly source: string;
  readonly flags: number;
  readonly dialect: 'java';
}

/** What `matches()` says, and for each `find()` the start and end of every group, -1 if it is unset. */
export type Run = [matches: boolean, found: number[][]];

/** A result for each input, null where matching throws. It is null as a whole if the JDK rejects the pattern. */
export type Answer<Result> = (Result | null)[] | null;

/** The indexes of a few runs that differ as much as they can, since most random inputs match nothing. */
export function telling(runs: readonly (Run | null)[], count: number): number[] {
  const rough = (run: Run | null) => run && [run[0], run[1].length > 0];
  const groupsSet = (run: Run | null) =>
    run && [...new Set(run[1].map((m) => m.map((at) => at >= 0).join()))];
  const chosen = new Set<number>();
  for (const outline of [rough, groupsSet, (run: Run | null) => run]) {
    const byOutline = new Map(runs.map((run, i) => [JSON.stringify(outline(run)), i]));
    for (const i of byOutline.values()) chosen.add(i);
  }
  return [...new Set([...chosen, ...runs.keys()])].slice(0, count);
}

/** The JDK backtracks, so a pattern can keep it busy for good. */
const PATIENCE_MS = 60_000;

export class Oracle {
  private readonly process = spawn(findJdk17(), ['-XX:+UseSerialGC', join(__dirname, 'Oracle.java')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  private readonly lines = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();

  run(pattern: JavaPattern, inputs: readonly string[]): Promise<Answer<Run>> {
    return this.ask('run', pattern, inputs);
  }

  spans(pattern: JavaPattern, inputs: readonly string[]): Promise<Answer<[number, number][]>> {
    return this.ask('spans', pattern, inputs);
  }

  close(): void {
    this.process.stdin.end();
  }

  private async ask<T>(question: string, pattern: JavaPattern, inputs: readonly string[]): Promise<T> {
    const texts = [pattern.source, ...inputs].map((text) =>
      Buffer.from(text, 'utf16le').swap16().toString('hex'),
    );
    this.process.stdin.write(`${[question, pattern.flags, ...texts].join('\t')}\n`);
    const watchdog = setTimeout(() => this.process.kill(), PATIENCE_MS);
    const { value, done } = await this.lines.next();
    clearTimeout(watchdog);
    if (done) throw new Error(`The JDK gave no answer on ${JSON.stringify(pattern)}.`);
    return JSON.parse(value);
  }
}
