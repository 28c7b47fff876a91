import { spawn } from 'node:child_process';
import { builtCommand } from '../support/command.js';

/** Runs the built command until `stop` is called. */
export function startPlayground(...args: string[]) {
  const child = spawn(process.execPath, [builtCommand(), 'playground', ...args]);
  return new Promise<{ url: string; stop: () => void }>((resolve, reject) => {
    child.stdout.once('data', (text) =>
      resolve({ url: /http:\S+/.exec(text)![0], stop: () => child.kill() }),
    );
    child.stderr.once('data', (text) => reject(new Error(String(text))));
  });
}
