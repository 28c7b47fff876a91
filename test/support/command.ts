/** Runs the built command. A quick run of the tests saves the start of a process wherever it can; a whole run never does. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from 'node:worker_threads';
import { builtPackage, ROOT } from './built.js';
import { IS_WHOLE } from './runs.js';

const TIMEOUT_MS = 100_000;

export function builtCommand() {
  return join(builtPackage(), 'dist/cli/bin.js');
}

export function runCommand(
  args: string[],
  options: { input?: string | Buffer; cwd?: string; env?: object } = {},
) {
  const { status, stdout, stderr } =
    IS_WHOLE || options.input !== undefined || options.env
      ? spawnSync(process.execPath, [builtCommand(), ...args], {
          cwd: ROOT,
          ...options,
          env: { ...process.env, ...options.env },
          encoding: 'utf8',
        })
      : runWarm(args, options.cwd);
  return { status, stdout, stderr };
}

let thread: ReturnType<typeof startThread> | undefined;

/** `output` has both streams, in the order of writing. */
export function runWarm(args: string[], cwd = ROOT) {
  const { worker, port, done } = (thread ??= startThread());
  const before = process.cwd();
  process.chdir(cwd);
  done[0] = 0;
  port.postMessage(args);
  Atomics.wait(done, 0, 0, TIMEOUT_MS);
  process.chdir(before);
  const answer = receiveMessageOnPort(port);
  if (answer) return answer.message;
  void worker.terminate();
  thread = undefined;
  throw new Error(`The command did not end: ${args.join(' ')}`);
}

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(join(__dirname, 'warm-command.cjs'), {
    workerData: { port: port2, done, command: join(builtPackage(), 'dist/cli/main.js') },
    transferList: [port2],
    env: SHARE_ENV,
    execArgv: [],
  });
  worker.unref();
  return { worker, port: port1, done };
}
