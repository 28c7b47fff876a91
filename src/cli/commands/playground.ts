import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { type Command, InvalidArgumentError } from 'commander';
import { printLines, UsageError } from '../output.js';

const DEFAULT_PORT = 7343;
const MAX_PORT = 65535;

export function definePlayground(program: Command): void {
  program
    .command('playground')
    .description('serve a page for comparing patterns as you type, to this machine only')
    .option('--port <n>', `0 takes any free port; if not given, ${DEFAULT_PORT} or else any`, portNumber)
    .action(run);
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${MAX_PORT}.`);
}

async function run({ port }: { port?: number }): Promise<void> {
  const { HOST, serve, SITE } = await import('../../playground/server.js');
  if (!existsSync(SITE)) {
    throw new UsageError('The page is not built. Run npm run build, and start the command from dist.');
  }
  const server = await serve(port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    if (port === undefined) return serve(0);
    const why = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${error.code})`;
    throw new UsageError(`Port ${port} ${why}. Choose another with --port; 0 takes any free one.`);
  });
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  printLines([`The playground is at ${url}`, 'Press Ctrl+C to stop it.']);
}
