import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serve } from '../../src/playground/server.js';
import { builtPackage } from '../support/built.js';
import { runCommand } from '../support/command.js';
import { startPlayground } from './start.js';

const site = () => join(builtPackage(), 'dist/playground/site');
const read = (name: string) => readFileSync(join(site(), name), 'utf8');

describe('regex-equiv playground', () => {
  let playground: Awaited<ReturnType<typeof startPlayground>>;
  beforeAll(async () => void (playground = await startPlayground('--port', '0')));
  afterAll(() => playground.stop());

  it('serves the page and each of its files, under a policy', async () => {
    const page = await fetch(`${playground.url}?from=anywhere`);
    expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await page.text()).toBe(read('index.html'));
    for (const name of readdirSync(site())) {
      expect((await (await fetch(playground.url + name)).text()) === read(name), name).toBe(true);
    }
  });

  it.each(['/../server.js', '/%2e%2e/server.js', '//index.html', '/%', '/constructor'])(
    'has no %s',
    async (path) => {
      // Unlike `fetch`, this sends the path as it is written.
      const status = await new Promise((resolve) =>
        get(playground.url, { path }, (r) => resolve(r.resume().statusCode)),
      );
      expect(status).toBe(404);
    },
  );

  it('takes no uploads', async () => {
    expect((await fetch(playground.url, { method: 'POST', body: 'a' })).status).toBe(405);
  });

  it('listens on loopback alone', async () => {
    const server = await serve(0, site());
    expect(server.address()).toMatchObject({ address: '127.0.0.1' });
    server.close();
  });

  it('says when its port is in use', () => {
    const { port } = new URL(playground.url);
    expect(runCommand(['playground', '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Port ${port} is already in use`),
    });
  });

  it('finds a port of its own when given none', async () => {
    const first = await startPlayground();
    const second = await startPlayground().finally(first.stop);
    second.stop();
    expect(second.url).not.toBe(first.url);
  });

  it.each(['65536', '-1', ''])('refuses the port %j', (port) => {
    expect(runCommand(['playground', `--port=${port}`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('from 0 to 65535'),
    });
  });
});

describe('the built page', () => {
  it('refers only to its own files, by relative names', () => {
    const names = [...read('index.html').matchAll(/(?:href|src)="(.*?)"/g)].map(([, name]) => name);
    expect(readdirSync(site())).toEqual(expect.arrayContaining(names));
    expect(read('style.css')).not.toMatch(/url\(|@import/);
  });

  it('keeps the engine out of the page, and heavy data out of the worker', () => {
    const holders = (text: string) => readdirSync(site()).filter((name) => read(name).includes(text));
    expect(holders('A backreference is not regular')).toEqual(['worker.js']);
    expect(holders('network-simplex')).toEqual(['lazy-dagre.js']);
    expect(holders('EXCLAMATION MARK')).toEqual(['lazy-names.js']);
  });

  it('carries the licenses of what it bundles', () => {
    expect(read('licenses.txt')).toMatch(/@dagrejs\/dagre[^]*@eslint-community\/regexpp/);
  });
});
