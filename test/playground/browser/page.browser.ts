import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import express from 'express';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { DIALECTS } from '../../../src/dialects/index.js';
import { builtPackage } from '../../support/built.js';
import { runCommand } from '../../support/command.js';
import { startPlayground } from '../start.js';
import { launchChromium } from './chromium.js';

const site = () => join(builtPackage(), 'dist/playground/site');
const [SAME, OTHER, NONE] = ['Equivalent', 'Different', 'No verdict'];
/** A pair that takes a whole budget. */
const HARD = [
  '(?:[ab]*a[ab]{40}|[ab]*b[ab]{41}c)(?<=a.{50})',
  '(?:[ab]*b[ab]{41}c|[ab]*a[ab]{39}[ab])(?<=a.{49}[^])',
];

let browser: Browser;
let playground: Awaited<ReturnType<typeof startPlayground>>;
let page: Page;
let requests: string[];
let complaints: string[];

beforeAll(async () => {
  playground = await startPlayground('--port', '0');
  browser = await launchChromium();
});
afterAll(async () => {
  playground?.stop();
  await browser?.close();
});
// A breach of the content security policy is reported on the console too.
afterEach(async () => {
  await page.context().close();
  expect(complaints).toEqual([]);
});

async function open(address = '', options: BrowserContextOptions = {}) {
  page = await (await browser.newContext(options)).newPage();
  [requests, complaints] = [[], []];
  page.context().on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(dialog.message()));
  await page.goto(new URL(address, playground.url).href);
  await settled();
}

const settled = () => expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
const texts = (selector: string) => page.locator(selector).allTextContents();
const text = async (selector: string) => (await texts(selector)).join('\n');
const verdicts = () => texts('.verdict strong');
const box = async (selector: string) => (await page.locator(selector).boundingBox())!;
const lazyScripts = () => [...new Set(requests.flatMap((url) => /lazy-(\w+)/.exec(url)?.[1] ?? []))].sort();

async function enter(a: string, b: string) {
  await page.getByLabel('Pattern a').fill(a);
  await page.getByLabel('Pattern b').fill(b);
  await settled();
}

describe('as one types', () => {
  it('leads with whether the rewrite is safe', async () => {
    await open();
    await enter('<.+>', '<.+?>');
    expect(await text('#safety')).toMatch(/^Not safe to replace a with b: .*"<a>>"/s);
    await enter('[0-9]', '\\d');
    expect(await text('#safety')).toMatch(/^Safe to replace a with b/);
  });

  it('gives no verdict on patterns in quotes, until they are read as code, unwrapped or insisted on', async () => {
    await open();
    await enter('"^\\\\d+$"', '"^[0-9]+$"');
    expect(await verdicts()).toEqual([NONE, NONE, NONE, NONE]);
    await page.getByLabel('pasted from source').check();
    await settled();
    expect(await verdicts()).toEqual([SAME, SAME, SAME, SAME]);
    await page.locator('#dialect-b').selectOption('java');
    await settled();
    expect(await text('#message-b')).toContain('^[0-9]+$  (Java 17');

    await page.getByLabel('pasted from source').uncheck();
    await page.locator('#pattern-a').getByRole('button', { name: 'Use that pattern' }).click();
    await page.locator('#pattern-b').getByRole('button', { name: 'Keep it as typed' }).click();
    await settled();
    expect(await page.getByLabel('Pattern a').inputValue()).toBe('^\\d+$');
    expect(await verdicts()).toEqual([OTHER, OTHER, OTHER, OTHER]);
  });

  it('gives a verdict in each mode, with what the mode means', async () => {
    await open();
    await enter('a|ab', 'ab|a');
    expect(await verdicts()).toEqual([SAME, SAME, SAME, OTHER]);
    expect(await text('#mode-exec')).toMatch(/on "ab".*exec and replace/);
    await enter('a', '^a$');
    expect(await verdicts()).toEqual([OTHER, SAME, OTHER, OTHER]);
    await enter('k', '[kK]');
    await page.getByLabel('Flags of a').fill('i');
    await settled();
    expect(await verdicts()).toEqual([SAME, SAME, SAME, SAME]);
  });

  it.each([
    ['a+', 'aa*', 'a equals b', ['both']],
    ['a', 'a+', 'a is inside b', ['both', 'onlyB']],
    ['a+', 'a', 'b is inside a', ['onlyA', 'both']],
    ['a|b', 'b|c', 'a and b overlap', ['onlyA', 'both', 'onlyB']],
    ['a', 'b', 'a and b are apart', ['onlyA', 'onlyB']],
  ])('pictures %s and %s with each example inside the right shapes', async (a, b, heading, regions) => {
    await open(`#a=${a}&b=${b}`);
    expect(await text('#relation-heading')).toBe(heading);
    expect(await page.locator('.region').count()).toBe(regions.length);
    for (const width of [1200, 360]) {
      await page.setViewportSize({ width, height: 800 });
      const shapes = [await box('.shape.a'), await box('.shape.b')];
      for (const region of regions) {
        const { x, y } = await box(`.${region} .example >> nth=0`);
        const inside = shapes.map((s) => x > s.x && x < s.x + s.width && y > s.y && y < s.y + s.height);
        expect(inside).toEqual([region !== 'onlyB', region !== 'onlyA']);
      }
    }
  });

  it('marks the span in an example, and tries an example that is picked', async () => {
    await open('#a=x&b=x(?!y)');
    expect([await text('.onlyA .example'), await text('.onlyA mark')]).toEqual(['"xy"', 'x']);
    await page.locator('.both .example').first().click();
    expect(await page.locator('#input').inputValue()).toBe('x');
  });

  it('lists matches and near misses of each side, and brings one that is picked into view', async () => {
    await open('#a=(?:cat|dog)s?&b=(?:cat|dog)', { viewport: { width: 360, height: 640 } });
    const listed = async (row: number) =>
      (await texts(`#cover-a dd >> nth=${row} >> .example`)).map((t) => JSON.parse(t));
    expect((await listed(0)).join(' ')).toMatch(/^(?=.*cat)(?=.*dog)(?=.*s)/);
    expect(new Set((await listed(1)).map((input) => /^(?:cat|dog)s?$/.test(input)))).toEqual(
      new Set([false]),
    );
    await page.locator('#cover-a .disputed').first().click();
    await settled();
    expect(await page.locator('#input').inputValue()).toMatch(/^(?:cat|dog)s$/);
    expect((await box('#trial-a .outcome')).y).toBeLessThan(640);
  });

  it('tries a string on both patterns, and marks its path in both diagrams', async () => {
    await open('#a=(\\d)+&b=\\d\\d');
    await page.locator('#input').fill('123');
    await settled();
    expect(await text('#trial-a .outcome')).toMatch(/^matches all of it.*\$1 = "3"/);
    expect(await text('#trial-b .outcome')).toMatch(/^does not match all of it/);
    expect(await texts('.outcome mark')).toEqual(['123', '12']);
    expect(await texts('#trial-b .state.marked')).toEqual(['0', '1']);
    expect(await text('#trial-b figcaption')).toContain('state 1 has no edge for "3"');
  });

  it('scrolls a diagram to the state that it names, and leaves the page where it is', async () => {
    const octet = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
    await open(`#a=(?:${octet}\\.){3}${octet}&b=x`, { viewport: { width: 360, height: 640 } });
    await page.locator('#input').fill('');
    const scrolled = await page.evaluate(() => scrollY);
    for (const input of ['1.1.1.255', '3']) {
      await page.locator('#input').fill(input);
      await settled();
      const [state, canvas] = [await box('#trial-a .last'), await box('#trial-a .canvas')];
      expect(await text('#trial-a figcaption')).toContain(`state ${await text('#trial-a .last')}`);
      expect((await box('#trial-a svg')).height).toBeGreaterThan(canvas.height);
      expect(state.y >= canvas.y && state.y + state.height <= canvas.y + canvas.height).toBe(true);
      expect(state.x >= canvas.x && state.x + state.width <= canvas.x + canvas.width).toBe(true);
      expect(await page.evaluate(() => scrollY)).toBe(scrolled);
    }
  });

  it('points at the offending character, also on a wrapped line', async () => {
    await open('', { viewport: { width: 360, height: 800 } });
    await enter('a', `${'(x) -'.repeat(12)})z`);
    expect(await text('#message-b')).toContain('Unmatched');
    expect(await text('#pattern-b .culprit')).toBe(')');
    expect(await verdicts()).toEqual([NONE, NONE, NONE, NONE]);
    // A click on the mark puts the caret of the field above it at that same character.
    const { x, y, height } = await box('.culprit');
    await page.mouse.click(x + 1, y + height / 2);
    expect(
      await page.getByLabel('Pattern b').evaluate((area: HTMLTextAreaElement) => area.selectionStart),
    ).toBe(60);
    await enter('a', 'a');
    expect([await text('#message-b'), await text('.culprit')]).toEqual(['', '']);
  });

  it('offers every dialect, and has a verdict and two diagrams for each preset', async () => {
    await open();
    expect(await page.locator('#dialect-a option').count()).toBe(DIALECTS.length);
    for (const preset of await page.locator('#presets a').all()) {
      await preset.click();
      await expect.poll(() => preset.getAttribute('aria-current')).toBe('true');
      await settled();
      expect(await verdicts()).not.toContain(NONE);
      expect(await page.locator('.canvas svg').count()).toBe(2);
    }
  });
});

describe('the workers', () => {
  it('are kept while they keep up', async () => {
    await open();
    const workers = page.workers();
    for (const a of ['a', 'ab', 'abc']) {
      await page.getByLabel('Pattern a').fill(a);
      await settled();
      await Promise.all(workers.map((worker) => worker.evaluate('0')));
    }
    expect(page.workers()).toEqual(workers);
  });

  it('are cancelled by the next keystroke, whose answer alone is shown', async () => {
    await open();
    const closed = Promise.race(page.workers().map((worker) => once(worker as never, 'close')));
    await page.getByLabel('Pattern b').fill(HARD[1]);
    await page.getByLabel('Pattern a').fill(HARD[0]);
    await page.locator('.verdict[aria-busy=true] strong').first().waitFor({ state: 'hidden' });
    await enter('x+', 'xx*');
    await closed;
    expect(await verdicts()).toEqual([SAME, SAME, SAME, SAME]);
    expect(await text('#relation-heading')).toBe('a equals b');
  });

  it('load heavy data only for a pattern that needs it', async () => {
    await open();
    expect(lazyScripts()).toEqual(['dagre']);
    await page.getByLabel('Dialect of a').selectOption('java');
    await enter('\\N{DIGIT ONE}', '1');
    expect(await verdicts()).toEqual([SAME, SAME, SAME, SAME]);
    await enter('a', '/\\p{Emoji_Keycap_Sequence}/v');
    expect(lazyScripts()).toEqual(expect.arrayContaining(['names', 'rgi_emoji']));
    expect(requests.filter((url) => !url.startsWith(playground.url))).toEqual([]);
  });
});

describe('a link', () => {
  it('restores all that was entered', async () => {
    await open('', { permissions: ['clipboard-read', 'clipboard-write'] });
    await enter('a+ &#%', '(é)');
    await page.getByLabel('Dialect of b').selectOption('java');
    await page.locator('#mode-exec').click();
    await page.locator('#input').fill('é\n');
    await page.getByText('Copy link').click();
    await expect.poll(() => text('#shared')).toBe('Copied');
    await settled();
    const shown = () => texts('#verdicts, #relation, .trials, .copy');
    const [link, before] = [await page.evaluate(() => navigator.clipboard.readText()), await shown()];
    await page.context().close();
    await open(link);
    expect(await shown()).toEqual(before);
  });

  it('leads back from a preset to what was typed', async () => {
    await open();
    await enter('mine', 'yours');
    await page.getByText('A third K').click();
    await page.goBack();
    await expect.poll(() => page.getByLabel('Pattern a').inputValue()).toBe('mine');
  });

  it('is text, though it holds <script>', async () => {
    const markup = '<script>alert(1)</script><img src=x onerror=alert(2)>';
    const [a, input] = [markup.replace(/[()]/g, '\\$&'), markup].map(encodeURIComponent);
    await open(`#a=(${a})&b=${a}x&input=${input}&mode=exec`);
    expect(await text('#trial-a mark')).toBe(markup);
    expect(await text('.onlyA .example')).toBe(`"${markup}"`);
    expect(await text('#trial-a .edge text >> nth=0')).toMatch(/^<script>/);
    expect(await page.locator('main :is(script, img)').count()).toBe(0);
    await page.getByLabel('Flags of b').fill(markup);
    await settled();
    expect(await text('#message-b')).toContain("Unknown flag '<'");
    expect(await page.locator('main :is(script, img)').count()).toBe(0);
  });

  it('that cannot be read says so', async () => {
    await open('#v=3&a=x');
    expect(await text('#warning')).toContain('link');
  });
});

describe('the page', () => {
  it('works by keyboard alone', async () => {
    await open();
    const focused = (selector: string) => page.locator(`${selector}:focus`).count();
    const tabTo = async (selector: string) => {
      for (let presses = 0; presses < 60 && !(await focused(selector)); presses++)
        await page.keyboard.press('Tab');
      expect(await focused(selector)).toBe(1);
    };
    for (const [side, source] of Object.entries({ a: 'x+', b: 'x' })) {
      await tabTo(`#source-${side}`);
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(`${source}\n`);
    }
    await tabTo('#mode-full input');
    await page.keyboard.press('ArrowRight');
    await settled();
    expect(await text('#relation-title')).toContain('In mode test, a equals b');
    await tabTo('.example');
    await page.keyboard.press('Enter');
    await tabTo('#input');
    expect(await page.locator('#input').inputValue()).toBe('x');
  });

  it('fits a phone, whatever the length of what it shows', async () => {
    const long = 'abcdefghij'.repeat(9);
    await open(`#a=(?<${long}>${long})&b=${long}x&mode=exec`, { viewport: { width: 320, height: 640 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  it('follows the colour scheme, in its diagrams too', async () => {
    await open();
    const lightness = (selector: string, property: string) =>
      page
        .locator(selector)
        .first()
        .evaluate((node, name) => Number(/\d+/.exec(getComputedStyle(node)[name])![0]) > 128, property);
    const look = async () => [
      await lightness('.sheet', 'backgroundColor'),
      await lightness('.edge text', 'fill'),
    ];
    expect(await look()).toEqual([true, false]);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await look()).toEqual([false, true]);
  });

  it('runs from another static host, under a path', async () => {
    const server = express().use('/tools/regex', express.static(site())).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/tools/regex/#a=a&b=[a]`);
    server.close();
    expect(await verdicts()).toEqual([SAME, SAME, SAME, SAME]);
    expect(await page.locator('.canvas svg').count()).toBe(2);
  });

  it('says what it needs when it is opened as a file', async () => {
    await open(pathToFileURL(join(site(), 'index.html')).href);
    expect(await text('#warning')).toContain('web server');
  });
});

describe('the SVG of the diagram command', () => {
  it('is well-formed, and holds all its text inside its frame', async () => {
    const { stdout } = runCommand(['diagram', `<script>&"\u0001${'w'.repeat(60)}|漢字`, '\\d+']);
    await open(`data:image/svg+xml;base64,${Buffer.from(stdout).toString('base64')}`);
    expect(await page.locator('parsererror, script').count()).toBe(0);
    const frame = await box('rect >> nth=0');
    const rights = await page
      .locator('text')
      .evaluateAll((all) => all.map((t) => t.getBoundingClientRect().right));
    expect(Math.max(...rights)).toBeLessThan(frame.x + frame.width);
  });
});
