import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkExpressApp, dispatch, express4Apps, expressApps } from '../../scripts/routes/conflicts.js';
import { lint, type LintOptions, lintSources } from '../../src/lint/index.js';
import { runs } from '../support/runs.js';

const APPS = join(__dirname, '../../corpus/routes/apps');

function reportOn(files: Record<string, string>, options: LintOptions = {}) {
  const sources = Object.entries(files).map(([file, text]) => ({ file, text }));
  return lintSources(sources, { ...options, config: false });
}

/** The URL of each conflict. */
async function urls(files: Record<string, string>, options?: LintOptions) {
  const { findings, skipped } = await reportOn(files, options);
  expect(skipped).toEqual([]);
  return findings.filter(({ rule }) => rule === 'route-conflict').map(({ witness }) => witness!.input);
}

describe('the sample applications', () => {
  test.each(['express', 'spring', 'jaxrs'])(
    '%s yields its planted conflicts and nothing else',
    async (name) => {
      const cwd = join(APPS, name);
      const files = readdirSync(cwd, { recursive: true })
        .map(String)
        .filter((file) => /\.j\w+$/.test(file));
      const planted = files.flatMap((file) =>
        readFileSync(join(cwd, file), 'utf8')
          .split('\n')
          .flatMap((line, i) =>
            line
              .split('// conflict: ')
              .slice(1)
              .map((url) => `${file}:${i + 1} ${url}`),
          ),
      );
      const { findings, skipped } = await lint([], { cwd, config: false });
      const found = findings.map(
        ({ locations: [{ file, line }], witness }) => `${file}:${line} ${witness?.input}`,
      );
      expect(planted).not.toEqual([]);
      expect([found.sort(), skipped]).toEqual([planted.sort(), []]);
    },
  );

  test('Express gives each URL to the earlier route', async () => {
    const app = createRequire(__filename)(join(APPS, 'express/app.js'));
    const { findings } = await lint([], { cwd: join(APPS, 'express'), config: false });
    const answers = findings.map(({ message, witness }) =>
      dispatch(app, message.split(' ')[0], witness!.input),
    );
    expect(await Promise.all(answers)).toEqual(['file', 'about', 'cancel', 'user']);
  });
});

describe('Express', () => {
  test('reports just the routes that the real router never reaches', async () => {
    await fc.assert(
      fc.asyncProperty(expressApps, async (app) => void (await checkExpressApp(app))),
      runs(1, 15),
    );
  });

  test('… and that Express 4 never reaches', async () => {
    await fc.assert(
      fc.asyncProperty(express4Apps, async (app) => void (await checkExpressApp(app, 'express4'))),
      runs(1, 15),
    );
  });

  test.each([
    "app.param('id', (req, res, next, id) => next(id === 'me' ? 'route' : undefined)); app.get('/u/:id', first)",
    "app.param('id', (req, res, next) => next()); app.get('/u/:id', first)",
    "app.param('other', (req, res, next) => next('route')); app.get('/u/:id', first)",
    "app.get('/u/:id', (req, res, next) => load((e) => next(e)))",
    "app.get('/u/:id', (req, res) => req.next())",
    "app.get('/u/:id', function () { arguments[2](); })",
    'app.use(first)',
    "app.use('/u', first)",
    "app.use('/u/m', first)",
    'app.use((req, res, next) => next())',
    'app.use((error, req, res, next) => res.end())',
    "const r = express.Router(); r.get('/:id', first); app.use('/u', r)",
    "const r = express.Router(); r.post('/:id', first); app.use('/u', r)",
    "const r = express.Router(); r.use((req, res, next) => next('router')); r.get('/:id', first); app.use('/u', r)",
  ])('agrees with both versions on a route after %s', async (earlier) => {
    const code = `const express = require('express'), app = express(), load = (done) => done(null);
      const first = (req, res) => res.end('first');
      ${earlier}; app.get('/u/me', (req, res) => res.end('me')); app`;
    for (const dialect of ['express', 'express4'] as const) {
      const app = runInNewContext(code, { require: () => createRequire(__filename)(dialect) });
      const isReached = (await dispatch(app, 'GET', '/u/me')) === 'me';
      const { findings } = await reportOn({ 'app.js': code }, { dialect });
      expect(findings.map(({ severity }) => severity)).toEqual(isReached ? [] : ['error']);
    }
  });

  const HEAD = "import express, { Router } from 'express';\nconst app = express();\n";
  test.each([
    ["app.get('/:id', h).get('/me', h)", ['/me']],
    ["app.get('/:id', h); app.head('/me', h)", ['/me']],
    ["app.route('/a').get(h).head(h)", []],
    ["const a = app.route('/:id'); app.get('/me', h); a.get(h)", ['/me']],
    ["app.get(['/:id', '/me'], h)", []],
    ["app.get('/:id', h); app.get(['/a/b', '/me'], h)", ['/me']],
    ["app.get(/^\\/m/, h); app.get('/me', h)", []],
    ["app.get(/^\\/m/i, h); app.get('/me', h)", ['/me']],
    ["app.get('/a', h); app.get('/a/:b', h); app.get('/a{/:b}', h)", ['/a']],
    ["app.get('/:id', h); app.all('/me', h)", []],
    ["app.all('/*any', requireLogin); app.get('/me', h)", []],
    ["app.all('/*any', (req, res) => res.end()); app.get('/me', h)", ['/me']],
    ["app.get('/:id', (req, res, next) => load().catch(next)); app.get('/me', h)", ['/me']],
    ["app.get('/:id', (req, res, next) => next(new Error())); app.get('/me', h)", ['/me']],
    ["app.get('/:id', (req, res, next) => next(), h); app.get('/me', h)", ['/me']],
    ["app.get('/:id', (req, res, next) => next('route'), h); app.get('/me', h)", []],
    ["function f(a, b, on) { on(); } app.get('/:id', wrap(f)); app.get('/me', h)", []],
    ["app.post('/a', express.json()); app.post('/a', h)", []],
    ["app.post('/a', express.json(), h); app.post('/a', h)", ['/a']],
    ["const files = express.static('.'); app.get('/*any', files); app.get('/a', h)", []],
    ["import cors from 'cors'; app.get('/:id', cors((req, done) => done())); app.get('/a', h)", []],
    ["const upload = require('multer')(); app.post('/a', upload.single('a')); app.post('/a', h)", []],
    ["app.get('/a', requireAuth); app.get('/a', h)", []],
    ["app.get('/a', guards.validate(schema)); app.get('/a', logMiddleware); app.get('/a', h)", []],
    ["app.get('/a', authors); app.get('/a', h)", ['/a']],
    ["app.get('/a', checkout); app.get('/a', h)", ['/a']],
    ["const check = (req, res) => res.end(); app.get('/a', check); app.get('/a', h)", ['/a']],
    ["if (x) app.get('/a', h); else app.get('/a', h)", []],
    ["app.get('/:id', h); if (x) { app.get('/me', h); }", ['/me']],
    ["function later() { app.get('/:id', h); } app.get('/me', h); later()", []],
    ["app.enable('case sensitive routing'); app.get('/a', h); app.get('/A', h)", []],
    ["const r = Router(); app.get('/:id', h); r.get('/me', h)", []],
    ["var r = new Router(); r.get('/:id', h); r.get('/me', h); app.use('/v1/', auth, r)", ['/v1/me']],
    ["let r = Router(); r.get('/:id', h); r = Router(); r.get('/me', h)", []],
    ["class A { f() { this.r = Router(); this.r.get('/:id', h); this.r.get('/me', h); } }", ['/me']],
    ["export function f(router: Router) { router.get('/:id', h); router.get('/me', h); }", ['/me']],
    ["api.get('/:id', options); api.get('/me', options); app.get('/:id'); app.get('/me', h)", []],
    ["app.get('/:id', h);\n// regex-equiv-ignore route-conflict\napp.get('/me', h)", []],
  ])('%s', async (code, expected) => {
    expect(await urls({ 'app.ts': HEAD + code })).toEqual(expected);
  });

  test.each([
    ['requireAuth', 'such as /me, unless its handler calls next()'],
    ['(req, res) => res.end()', 'such as /me'],
  ])('a finding behind %s ends "%s"', async (handler, ending) => {
    const { findings } = await reportOn({
      'app.js': `${HEAD}app.get('/:id', ${handler}); app.get('/me', h)`,
    });
    expect(findings.map(({ message }) => message.slice(-ending.length))).toEqual([ending]);
  });

  test('a router that is passed in is known by its handlers, unless another framework is in use', async () => {
    const code = "module.exports = (app) => { app.get('/:id', (req, res) => {}); app.get('/me', h); };";
    expect(await urls({ 'a.js': code })).toEqual(['/me']);
    expect(await urls({ 'a.js': `require('fastify-plugin'); ${code}` })).toEqual([]);
  });

  test('a route that cannot be read is listed as skipped', async () => {
    const { findings, skipped } = await reportOn({ 'app.js': `${HEAD}app.get(path, h);\napp.get('*', h);` });
    expect([findings, skipped.map(({ line, code }) => [line, code])]).toEqual([
      [],
      [
        [3, 'UNSUPPORTED'],
        [4, 'SYNTAX'],
      ],
    ]);
  });
});

/** A class whose methods have these annotations. */
const type = (head: string, ...annotations: string[]) =>
  `${head} {\n${annotations.map((annotation, i) => `${annotation} void m${i}() {}\n`).join('')}}`;

// Model-labelled from Spring's comparator.
describe('Spring', () => {
  test.each([
    ['@GetMapping("/a/{x}")', '@GetMapping("/{y}/b")', ['/a/b']],
    ['@GetMapping("/a/{x}")', '@GetMapping("/{y}/bb")', []],
    ['@GetMapping("/a")', '@RequestMapping(path = "a", method = GET)', ['/a']],
    ['@GetMapping("/a")', '@RequestMapping("/a")', []],
    ['@RequestMapping("/a")', '@RequestMapping("/a")', ['/a']],
    ['@GetMapping("/test")', '@GetMapping("/t?st")', []],
    ['@GetMapping("/{x:\\\\d+}")', '@GetMapping("/{y:[a-z]+}")', []],
    ['@GetMapping("/{x}")', '@GetMapping("/*")', []],
    ['@GetMapping("/a/**")', '@GetMapping("/a/{*rest}")', ['/a']],
    ['@GetMapping({"/a/{x}", "/{y}/b"})', '@GetMapping("/c")', []],
    ['@GetMapping("/é b")', '@GetMapping("/é b")', ['/%C3%A9%20b']],
    ['@GetMapping(value = "/a", params = "x")', '@GetMapping(value = "/a", params = "y")', ['/a?x=1&y=1']],
    [
      '@GetMapping(value = "/a", params = {"x", "y"})',
      '@GetMapping(value = "/a", params = {"y", "x"})',
      ['/a?x=1&y=1'],
    ],
    ['@PostMapping(value = "/a", consumes = "text/csv")', '@PostMapping("/a")', []],
    [
      '@GetMapping(value = "/a", produces = "text/plain")',
      '@GetMapping(value = "/a", produces = MediaType.TEXT_PLAIN_VALUE)',
      ['/a'],
    ],
  ])('%s and %s', async (a, b, expected) => {
    expect(await urls({ 'A.java': type('@RestController class A', a, b) })).toEqual(expected);
  });

  const controller = (name: string, head = '') =>
    type(`${head} @Controller class ${name}`, '@GetMapping("/a")');

  test('prefixes are joined as Spring joins them', async () => {
    const other = type('@Controller class B', '@GetMapping("/v2/a")');
    expect(
      await urls({ 'A.java': controller('A', '@RequestMapping({"v1", "/v2/*"})'), 'B.java': other }),
    ).toEqual(['/v2/a']);
  });

  test('the dialect ant brings its own ranking', async () => {
    const files = {
      'A.java': type('@Controller class A', '@GetMapping("/{x:\\\\d{2}}")', '@GetMapping("/{y}")'),
    };
    expect([await urls(files), await urls(files, { dialect: 'ant' })]).toEqual([['/00'], []]);
  });

  test('a controller inherits mappings, and an interface alone has none', async () => {
    const files = { 'Api.java': type('interface Api', '@GetMapping("/a")'), 'A.java': controller('A') };
    expect(await urls(files)).toEqual([]);
    expect(await urls({ ...files, 'B.java': '@Controller class B implements Api {}' })).toEqual(['/a']);
  });

  test('modules, tests, profiles and applications keep controllers apart', async () => {
    const [a, b] = [controller('A'), controller('B')];
    const starter = '@SpringBootApplication class Main {}';
    expect(await urls({ 'src/main/java/x/A.java': a, 'src/main/java/y/B.java': b })).toEqual(['/a']);
    expect(await urls({ 'x/src/main/java/A.java': a, 'y/src/main/java/B.java': b })).toEqual([]);
    expect(await urls({ 'src/main/java/A.java': a, 'src/test/java/B.java': b })).toEqual([]);
    expect(
      await urls({ 'x/A.java': a, 'x/Main.java': starter, 'y/B.java': b, 'y/Main.java': starter }),
    ).toEqual([]);
    expect(
      await urls({ 'A.java': controller('A', '@Profile("x")'), 'B.java': controller('B', '@Profile("!x")') }),
    ).toEqual([]);

    const cwd = mkdtempSync(join(tmpdir(), 'modules-'));
    try {
      mkdirSync(join(cwd, 'x'));
      writeFileSync(join(cwd, 'x/pom.xml'), '');
      expect(await urls({ 'x/A.java': a, 'y/B.java': b }, { cwd })).toEqual([]);
    } finally {
      rmSync(cwd, { recursive: true });
    }
  });

  test('a path that is filled in later is listed as skipped', async () => {
    const text = type('@Controller class A', '@GetMapping("${base}/a")', '@GetMapping(Elsewhere.PATH)');
    expect((await reportOn({ 'A.java': text })).skipped).toMatchObject([
      { line: 2, message: expect.stringContaining('placeholder') },
      { line: 3, message: expect.stringContaining('not a constant') },
    ]);
  });
});

// Model-labelled from the specification.
describe('JAX-RS', () => {
  const a = type('@Path("a") class A', '@GET @Path("b/c")');
  test.each([
    [type('@Path("a/b") class B', '@GET @Path("d")'), ['/a/b/c']],
    [type('@Path("a/{x}") class B', '@Path("d")'), ['/a/b/c']],
    [type('@Path("a/b") class B', '@GET'), []],
    [type('@Path("a/b/c") class B', '@POST'), ['/a/b/c']],
    [type('@Path("{x}") class B', '@GET @Path("{y}")'), []],
    [type('@Path("/a/") class B', '@POST @Path("b/c")'), []],
    [type('@Path("/a/") class B', '@GET @Path("/b/c")'), ['/a/b/c']],
    [type('@Path("a") @Produces("text/csv") class B', '@GET @Path("b/c")'), []],
    [type('@Path("a/b") interface Client', '@GET @Path("d")'), []],
  ])('beside %s', async (b, expected) => {
    expect(await urls({ 'A.java': a, 'B.java': b })).toEqual(expected);
  });

  test('applications that list their classes are apart', async () => {
    const lister = (name: string) =>
      `class Of${name} extends Application { Object all = Set.of(${name}.class); }`;
    const b = type('@Path("a/b") class B', '@GET @Path("d")');
    expect(
      await urls({ 'A.java': a, 'B.java': b, 'OfA.java': lister('A'), 'OfB.java': lister('B') }),
    ).toEqual([]);
  });
});

test.each([
  ['express', '/users/me\n/users/:id\n/users/new', ['/users/new']],
  ['express', 'GET /users/:id\nPOST /users/new', []],
  ['spring', '/users/{id}\n/users/me\n/{area}/about', ['/users/about']],
  ['spring', 'GET /users/{id}\nPUT /users/{name}', []],
  ['ant', '/a/*\n/*/b', ['/a/b']],
  ['jaxrs', '{id}\n{path:.+}\nme', ['/a']],
] as const)('a list of %s routes: %j', async (dialect, text, expected) => {
  expect(await urls({ 'routes.txt': text }, { dialect })).toEqual(expected);
});
