/** Serves the playground's folder on loopback. The files are read once, so no request reaches the file system. */
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';

export const HOST = '127.0.0.1';
/** Where the build puts the page. */
export const SITE = join(__dirname, 'site');

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

const HEADERS = {
  // The page carries its own policy, but that covers neither its workers nor its being framed.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  // Another version may be served from the same port tomorrow.
  'Cache-Control': 'no-cache',
};

/** Resolves once it listens. Port 0 takes any free one. */
export async function serve(port: number, folder = SITE): Promise<Server> {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  const server = createServer((request, response) => respond(files, request, response));
  await once(server.listen(port, HOST), 'listening');
  return server;
}

function respond(
  files: ReadonlyMap<string, Buffer>,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const send = (status: number, body: Buffer | string, type = 'text/plain'): void => {
    const described = { 'Content-Type': `${type}; charset=utf-8`, 'Content-Length': Buffer.byteLength(body) };
    response.writeHead(status, { ...HEADERS, ...described, Allow: 'GET, HEAD' }).end(body);
  };
  const [path] = request.url!.split('?');
  const name = path === '/' ? '/index.html' : path;
  const file = files.get(name);
  if (request.method !== 'GET' && request.method !== 'HEAD') send(405, 'Only GET and HEAD are served.\n');
  else if (!file) send(404, 'The playground has no such file.\n');
  else send(200, file, TYPES[extname(name)]);
}
