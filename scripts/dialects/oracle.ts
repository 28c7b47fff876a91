/**
 * Asks a real engine what a pattern does. Each has a small program in `oracles` that answers one question a line.
 * A question is tab-separated: its kind, the flags, the source, then any inputs. Text goes as four hex digits a
 * UTF-16 unit, so that lone surrogates survive. The answer is JSON, and null if the pattern is rejected.
 */
import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { CharSet, SURROGATES } from '../../src/charset/char-set.js';
import { UTF8_BYTES } from '../../src/ir/passes/utf8.js';
import { findJdk } from './jdk.js';

export const ENGINES = ['java', 'java25', 'python', 'pcre', 'go'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface EnginePattern {
  readonly source: string;
  /** The int for Java, and letters for the others. */
  readonly flags: number | string;
  readonly dialect: EngineName;
}

/**
 * Whether the whole input matches, and for each match of a scan the start and end of every group, -1 if it is
 * unset. Offsets count UTF-16 units; each byte that one lies inside a character adds a quarter.
 */
export type Run = [matches: boolean, found: number[][]];

/** A result for each input, null where the engine fails. It is null as a whole if the engine rejects the pattern. */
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

export const isJava = (dialect: string): boolean => dialect.startsWith('java');
export const readsUtf8 = (dialect: string): boolean => dialect === 'pcre' || dialect === 'go';

/** All but Go backtrack, so a pattern can keep them busy for good. */
const PATIENCE_MS = 20_000;

/** The engine took too long, or crashed. */
export class NoAnswer extends Error {}

function commandOf(engine: EngineName): string[] {
  const program = (name: string) => join(__dirname, 'oracles', name);
  if (engine === 'python') return [process.env.PYTHON ?? 'python3', program('oracle.py')];
  // Its standard input is a socket, on which PHP would wait for only a minute.
  if (engine === 'pcre') return ['php', '-d', 'default_socket_timeout=-1', program('oracle.php')];
  if (engine === 'go') return ['go', 'run', program('oracle.go')];
  return [findJdk(engine === 'java' ? 17 : 25), '-XX:+UseSerialGC', program('Oracle.java')];
}

/** From an engine's offsets in an input to those of a `Run`. */
function offsetsIn(input: string, unit: 'byte' | 'code-point'): (offset: number) => number {
  if (unit === 'byte') return UTF8_BYTES.offsets(UTF8_BYTES.encode(input));
  const offsets = [0];
  for (const character of input) offsets.push(offsets.at(-1)! + character.length);
  return (offset) => offsets[offset];
}

export class Oracle {
  private running:
    { process: ChildProcessByStdio<Writable, Readable, null>; lines: AsyncIterator<string> } | undefined;

  constructor(readonly engine: EngineName) {}

  async run(pattern: Omit<EnginePattern, 'dialect'>, inputs: readonly string[]): Promise<Answer<Run>> {
    const runs = await this.ask<Answer<Run>>('run', pattern, inputs);
    if (!runs || isJava(this.engine)) return runs;
    return runs.map((run, i) => {
      const offsetOf = offsetsIn(inputs[i], readsUtf8(this.engine) ? 'byte' : 'code-point');
      return run && [run[0], run[1].map((offsets) => offsets.map((at) => (at < 0 ? at : offsetOf(at))))];
    });
  }

  /** Every piece of each input that the pattern can match: it is asked with so many characters before it and after. */
  async spans(pattern: EnginePattern, inputs: readonly string[]): Promise<Answer<number[]>[]> {
    if (isJava(this.engine)) return this.ask('spans', pattern, inputs);
    // A span is pinned by what is put after the pattern, which PCRE can overlook after an atomic group.
    if (this.engine === 'pcre' && /[*+?}].*(?:\(\?>|\(\*atomic|\)(?:\?|\{[\d,]+\})\+)/s.test(pattern.source))
      return inputs.map(() => null);
    const unit = this.engine === 'pcre' && !String(pattern.flags).includes('u') ? 'byte' : 'code-point';
    const lengths = inputs.map((input) => (unit === 'byte' ? Buffer.byteLength(input) : [...input].length));
    const spans: Answer<number[]>[] = inputs.map(() => []);
    const pinned = await this.enclosed(pattern);
    for (let before = 0; before <= Math.max(...lengths); before++) {
      for (let after = Math.max(...lengths) - before; after >= 0; after--) {
        const asked = [...inputs.keys()].filter((i) => lengths[i] >= before + after);
        const runs = await this.run(
          { ...pattern, source: pinned(before, after) },
          asked.map((i) => inputs[i]),
        );
        asked.forEach((i, at) => {
          if (!runs?.[at]) spans[i] = null;
          else if (runs[at][0]) spans[i]?.push([before, lengths[i] - after].map(offsetsIn(inputs[i], unit)));
        });
      }
    }
    return spans;
  }

  /** Python's flags must stay in front, and a source may end inside a comment or a quotation. */
  private async enclosed(pattern: EnginePattern): Promise<(before: number, after: number) => string> {
    const [, flags, rest] = /^((?:\(\?\w+\))*)([^]*)$/.exec(pattern.source)!;
    const closed = (closer: string) => (before: number, after: number) =>
      `${flags}\\A(?s:.){${before}}(?:${rest}${closer})(?s:.){${after}}`;
    if (await this.run({ ...pattern, source: closed('')(0, 0) }, [])) return closed('');
    return closed(this.engine === 'python' ? '\n' : this.engine === 'go' ? '\\E' : '\\E(?x)\n');
  }

  /** The characters that a pattern of one character matches; `undefined` if it is rejected. Not for Java. */
  async set(source: string, flags = ''): Promise<CharSet | undefined> {
    const bounds = await this.ask<number[] | null>('set', { source, flags }, []);
    if (!bounds) return undefined;
    const set = CharSet.fromRanges(
      bounds.flatMap((first, i) => (i % 2 ? [] : [[first, bounds[i + 1] - 1] as const])),
    );
    return readsUtf8(this.engine) ? set.subtract(SURROGATES) : set;
  }

  /** What no pattern can ask: its `version`, or the `facts` that its tables need. Not for Java. */
  about<T = string>(question: 'version' | 'facts'): Promise<T> {
    return this.ask(question, { source: '', flags: '' }, []);
  }

  close(): void {
    this.running?.process.stdin.end();
  }

  private start() {
    const [command, ...args] = commandOf(this.engine);
    const process = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    return { process, lines: createInterface({ input: process.stdout })[Symbol.asyncIterator]() };
  }

  private async ask<T>(
    question: string,
    { source, flags }: Omit<EnginePattern, 'dialect'>,
    inputs: readonly string[],
  ): Promise<T> {
    const { process, lines } = (this.running ??= this.start());
    const texts = [source, ...inputs].map((text) => Buffer.from(text, 'utf16le').swap16().toString('hex'));
    process.stdin.write(`${[question, flags, ...texts].join('\t')}\n`);
    const watchdog = setTimeout(() => process.kill(), PATIENCE_MS);
    const { value, done } = await lines.next();
    clearTimeout(watchdog);
    if (!done) return JSON.parse(value);
    this.running = undefined;
    if (process.exitCode === null && process.signalCode === null) await once(process, 'exit');
    throw new (process.signalCode ? NoAnswer : Error)(
      `${this.engine} gave no answer on ${JSON.stringify({ source, flags })}.`,
    );
  }
}

/** One oracle for each engine, started when it is first asked. */
export class Oracles {
  private readonly started = new Map<EngineName, Oracle>();

  of(engine: EngineName): Oracle {
    if (!this.started.has(engine)) this.started.set(engine, new Oracle(engine));
    return this.started.get(engine)!;
  }

  /** Runs a task with them, and then stops them. */
  static async during(task: (oracles: Oracles) => Promise<void>): Promise<void> {
    const oracles = new Oracles();
    try {
      await task(oracles);
    } finally {
      for (const oracle of oracles.started.values()) oracle.close();
    }
  }
}
