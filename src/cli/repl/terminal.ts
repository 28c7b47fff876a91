/** Connects the REPL to standard input and output, with line editing and history on a terminal. */
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { printLines, styleFor } from '../output.js';
import { Interpreter, type ReplOptions } from './interpreter.js';

const HISTORY_SIZE = 500;

export async function runRepl(options: ReplOptions): Promise<void> {
  const { stdin, stdout, env } = process;
  const interpreter = new Interpreter(options, styleFor(stdout));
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
  // As in a shell, Ctrl-C drops a half-typed line.
  lines.on('SIGINT', () => (lines.line ? lines.write('', { ctrl: true, name: 'u' }) : lines.close()));

  const prompt = (): void => {
    lines.setPrompt(interpreter.prompt);
    if (terminal && open) lines.prompt();
  };
  if (terminal) printLines(['Type two patterns with == between them, or :help.']);
  prompt();
  for await (const line of lines) {
    printLines(interpreter.evaluate(line));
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
