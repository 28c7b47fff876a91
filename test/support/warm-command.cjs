/** A thread that runs the built command again and again, so that it is loaded and compiled once. See `command.ts`. */
const { workerData } = require('node:worker_threads');

const { port, done, command } = workerData;
const { main } = require(command);

port.on('message', async (args) => {
  const result = { stdout: '', stderr: '', output: '' };
  for (const name of ['stdout', 'stderr']) {
    process[name].removeAllListeners('error');
    process[name].write = (text) => {
      result[name] += text;
      result.output += text;
      return true;
    };
  }
  process.argv.splice(2, Infinity, ...args);
  process.exitCode = 0;
  await main(args).catch((error) => process.stderr.write(error.stack));
  port.postMessage({ status: process.exitCode, ...result });
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
