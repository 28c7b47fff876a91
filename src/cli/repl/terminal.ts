/** Connects the REPL to standard input and output, with line editing and history on a terminal. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Command } from 'commander';
import { printable } from '../../printable.js';
import { Exit, printLines, styleFor } from '../output.js';
import { troubleOf } from '../trouble.js';
import { Interpreter } from './interpreter.js';
import type { Job } from './job.js';
import type { ReplOptions } from './reader.js';

const HISTORY_SIZE = 500;

export async function runRepl(options: ReplOptions, commands: readonly Command[]): Promise<void> {
  const { stdin, stdout, env } = process;
  const interpreter = new Interpreter(options, styleFor(stdout), commands);
  const terminal = Boolean(stdin.isTTY && stdout.isTTY);
  const historyFile = terminal && (env.REGEX_EQUIV_HISTORY ?? join(homedir(), '.regex_equiv_history'));
  const lines = createInterface({
    input: stdin,
    output: terminal ? stdout : undefined,
    terminal,
    completer: (line: string) => interpreter.complete(line),
    history: historyFile ? readHistory(historyFile) : [],
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    crlfDelay: Infinity,
  });
  if (historyFile) lines.on('history', (history) => writeHistory(historyFile, history));
  let open = true;
  lines.on('close', () => (open = false));
  let running: ChildProcess | undefined;
  // As in a shell, Ctrl-C stops a command, or drops a half-typed line.
  lines.on('SIGINT', () => {
    if (running) running.kill('SIGINT');
    else if (lines.line) lines.write('', { ctrl: true, name: 'u' });
    else lines.close();
  });

  // In a process of its own, a command prints and ends as it does in a shell.
  const run = async ({ argv, file }: Job): Promise<void> => {
    const output: Buffer[] = [];
    running = spawn(process.execPath, [...process.execArgv, process.argv[1], ...argv], {
      stdio: ['ignore', file ? 'pipe' : stdout, stdout],
    });
    running.stdout?.on('data', (chunk: Buffer) => output.push(chunk));
    const [status] = await once(running, 'close').finally(() => (running = undefined));
    if (!file || (status !== Exit.Same && status !== Exit.Different)) return;
    writeFileSync(file, Buffer.concat(output));
    printLines([`Wrote ${printable(file)}`]);
  };

  const prompt = (): void => {
    lines.setPrompt(interpreter.prompt);
    if (terminal && open) lines.prompt();
  };
  if (terminal) printLines(['Type a pattern, two with == between them, or :help.']);
  prompt();
  for await (const line of lines) {
    const { lines: answer, job } = interpreter.evaluate(line);
    printLines(answer);
    if (job)
      await run(job).catch((error) =>
        printLines([`${styleFor(stdout).bad('error:')} ${troubleOf(error).message}`]),
      );
    if (interpreter.finished) break;
    prompt();
  }
  lines.close();
  stdin.destroy();
}

function readHistory(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').split('\n').filter(Boolean).reverse();
  } catch {
    return [];
  }
}

function writeHistory(file: string, history: readonly string[]): void {
  try {
    writeFileSync(file, `${history.toReversed().join('\n')}\n`, { mode: 0o600 });
  } catch {
    // A home folder that cannot be written costs only the history.
  }
}
