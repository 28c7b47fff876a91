/** Holds the rule `route-conflict` against real dispatch, on small random applications. A disagreement throws. */
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import fc from 'fast-check';
import { type Finding, lint, type LintOptions, lintSources } from '../../src/lint/index.js';
import type { JavaProgram, Routers } from './routers.js';

export interface Entry {
  readonly method: 'GET' | 'POST' | 'ALL';
  readonly template: string;
}

function templates(segments: string, maxLength: number): fc.Arbitrary<string> {
  const segment = fc.constantFrom(...segments.split(' '));
  return fc.array(segment, { minLength: 1, maxLength }).map((parts) => {
    let count = 0;
    return parts.join('').replaceAll('@', () => `v${count++}`);
  });
}

function entries(template: fc.Arbitrary<string>, ...methods: Entry['method'][]): fc.Arbitrary<Entry[]> {
  return fc.array(fc.record({ method: fc.constantFrom(...methods), template }), {
    minLength: 2,
    maxLength: 5,
  });
}

export const expressApps = entries(
  templates('/a /b /A /:@ /:@ /*@ {/:@} /:@.a /', 2),
  'GET',
  'GET',
  'POST',
  'ALL',
);
export const express4Apps = entries(
  templates('/a /b /A /:@ /:@ /* /:@? /:@.a /:@([ab]) /', 2),
  'GET',
  'GET',
  'POST',
  'ALL',
);
export const antApps = entries(
  templates('/a /b /{@} /{@} /* /** /{@:[ab]} /? /a*', 2),
  'GET',
  'GET',
  'POST',
  'ALL',
);
/** Each class has sub-resources and a template of its own, since Jersey 1 departs from the specification otherwise. */
export const jaxrsApps = fc.uniqueArray(
  fc.record({
    template: templates('/a /b /a/b /{@} /{@:[ab]}', 1),
    methods: entries(templates('/a /b /{@} /{@:.+} /{@:[ab]}', 2), 'GET', 'GET', 'POST').map((all) =>
      all.slice(0, 3),
    ),
  }),
  { minLength: 1, maxLength: 3, selector: ({ template }) => template },
);

/** Every path of up to `depth` of these segments, with and without a last slash. */
function allPaths(segments: readonly string[], depth: number): string[] {
  let level = [''];
  const paths = ['/'];
  for (let i = 0; i < depth; i++) {
    level = level.flatMap((path) => segments.map((segment) => `${path}/${segment}`));
    paths.push(...level, ...level.map((path) => `${path}/`));
  }
  return paths;
}

async function findingsIn(
  file: string,
  lines: readonly string[],
  options: LintOptions = {},
): Promise<Finding[]> {
  const report = await lintSources([{ file, text: lines.join('\n') }], { ...options, config: false });
  assert.deepEqual(report.skipped, []);
  return report.findings.filter(({ rule }) => rule === 'route-conflict');
}

const lineOf = (finding: Finding, location = 0): number => finding.locations[location].line - 1;

interface Handler {
  handle(request: object, response: object, done: () => void): void;
}

/** Sends a request through an Express application in memory, and gives what its handler ends with. */
export function dispatch(app: express.Express, method: string, url: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const response = { end: resolve, setHeader: () => undefined };
    (app as unknown as Handler).handle({ method, url, headers: {} }, response, () => resolve(undefined));
  });
}

/** The routes that are reported are just those that no request reaches. Returns how many there are. */
export async function checkExpressApp(
  routes: readonly Entry[],
  dialect: 'express' | 'express4' = 'express',
): Promise<number> {
  const app: express.Express = dialect === 'express' ? express() : require('express4')();
  const lines = routes.map(({ method, template }, i) => {
    app[method.toLowerCase() as 'get'](template, (_, response) => response.end(String(i)));
    return `app.${method.toLowerCase()}('${template}', (req, res) => res.end());`;
  });
  const findings = await findingsIn('app.js', lines, { dialect });
  const reached = new Set<number>();
  for (const path of [...allPaths(['a', 'b', 'c', 'c.a', ''], 3), ...allPaths(['a', 'c'], 5)]) {
    for (const method of ['GET', 'POST', 'PUT']) reached.add(Number(await dispatch(app, method, path)));
  }
  assert.deepEqual(
    findings.map((finding) => lineOf(finding)),
    [...routes.keys()].filter((i) => !reached.has(i)),
  );
  for (const finding of findings) {
    const { method } = routes[lineOf(finding)];
    const taker = await dispatch(app, method === 'ALL' ? 'PUT' : method, finding.witness!.input);
    assert.equal(Number(taker), lineOf(finding, 1), `another route takes ${finding.witness!.input}`);
  }
  return findings.length;
}

/** Spring's own matcher and comparator pick the best mappings; the steps around them are modelled here. */
export async function checkAntApp(routers: Routers, routes: readonly Entry[]): Promise<number> {
  const lines = routes.map(({ method, template }) => `${method} ${template}`);
  const findings = await findingsIn('routes.txt', lines, { dialect: 'ant' });
  const paths = [...findings.map(({ witness }) => witness!.input), ...allPaths(['a', 'b', 'c', 'ac'], 3)];
  const matched: unknown[][] = [];
  for (const { template } of routes)
    matched.push((await routers.run({ source: template, dialect: 'ant' }, paths))!);

  const bestFor = async (method: string, at: number): Promise<number[]> => {
    const all = [...routes.keys()].filter(
      (i) => matched[i][at] && [method, 'ALL'].includes(routes[i].method),
    );
    const best = [];
    for (const i of all) {
      let loses = false;
      for (const k of all) {
        const order = await routers.java.ask<number>('ant-order', [
          paths[at],
          routes[k].template,
          routes[i].template,
        ]);
        loses ||= order < 0 || (order === 0 && routes[k].method !== 'ALL' && routes[i].method === 'ALL');
      }
      if (!loses) best.push(i);
    }
    return best;
  };
  for (const [at, finding] of findings.entries()) {
    const best = await bestFor(/(\w+) \S+$/.exec(finding.message)![1], at);
    assert.ok(
      best.includes(lineOf(finding)) && best.includes(lineOf(finding, 1)),
      `no tie: ${finding.message}`,
    );
  }
  for (const at of paths.keys()) {
    for (const method of ['GET', 'POST', 'PUT']) {
      for (const later of (await bestFor(method, at)).slice(1)) {
        assert.ok(
          findings.some((finding) => lineOf(finding) === later),
          `${method} ${paths[at]} is a tie`,
        );
      }
    }
  }
  return findings.length;
}

/** No method that is reported is ever reached, and Jersey starts unless two are reported as the same. */
export async function checkJaxrsApp(
  jersey: JavaProgram,
  classes: readonly { template: string; methods: readonly Entry[] }[],
): Promise<number> {
  const lines = ['import javax.ws.rs.*; public class App {'];
  for (const { template, methods } of classes) {
    lines.push(`@Path("${template}") public static class C${lines.length} {`);
    for (const { method, template: own } of methods) {
      lines.push(
        `@${method} @Path("${own}") public String m${lines.length}() { return "line ${lines.length}"; }`,
      );
    }
    lines.push('}');
  }
  lines.push('}');
  const findings = await findingsIn('App.java', lines);
  const paths = [...findings.map(({ witness }) => witness!.input), ...allPaths(['a', 'b', 'c'], 5)];
  const requests = paths.flatMap((path) => [`GET ${path}`, `POST ${path}`]);
  const answers = await sendToJersey(jersey, requests, (folder) =>
    writeFileSync(join(folder, 'App.java'), lines.join('\n')),
  );
  const hasTwins = classes.some(
    ({ methods }) => new Set(methods.map((one) => JSON.stringify(one))).size < methods.length,
  );
  assert.equal(answers === null, hasTwins, 'whether Jersey refuses to start');
  assert.ok(!hasTwins || findings.length > 0, 'two methods are the same');
  for (const finding of findings) assert.ok(!answers?.includes(`line ${lineOf(finding)}`), finding.message);
  return findings.length;
}

/** The URLs that lint shows for the sample application end in 404 or 405, while their neighbours are served. */
export async function checkJaxrsSample(jersey: JavaProgram): Promise<void> {
  const sample = join(__dirname, '../../corpus/routes/apps/jaxrs');
  const { findings } = await lint([sample], { config: false });
  const requests = [
    ...findings.map(({ witness }) => `GET ${witness!.input}`),
    'GET /books/new',
    'GET /books/7',
  ];
  const answers = await sendToJersey(jersey, requests, (folder) =>
    cpSync(sample, folder, { recursive: true }),
  );
  assert.deepEqual(answers, ['404', '405', 'recent', 'by id']);
}

async function sendToJersey(
  jersey: JavaProgram,
  requests: readonly string[],
  fill: (folder: string) => void,
) {
  const folder = mkdtempSync(join(tmpdir(), 'jaxrs-'));
  try {
    fill(folder);
    return await jersey.ask<string[] | null>('send', [folder, ...requests]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
