/** Counts the routes of frameworks that lint does not read, so that a run can say so. Their text is enough for that. */
import { kindOf } from '../../sources/kind.js';
import type { SourceFile } from '../../sources/source-file.js';

type Framework = readonly [name: string, imported: RegExp, route: RegExp];

const CALL =
  /\.(?:get|post|put|patch|delete|del|head|options|all|any|route)(?:<[^(]{0,200}>)?\(\s*["'`][/*]/gi;
const DECORATOR = /^\s*@(?:Get|Post|Put|Patch|Delete|Head|Options|All)\b/gm;

const imports = (packages: string): RegExp =>
  new RegExp(String.raw`(?:from|require\()\s*["']@?(?:${packages})`);

const FRAMEWORKS: Readonly<Record<string, readonly Framework[] | undefined>> = {
  script: [
    ['NestJS', imports('nestjs/'), DECORATOR],
    ['Koa', imports('koa'), CALL],
    ['Fastify', imports('fastify'), CALL],
    ['Hono', imports('hono'), CALL],
    ['hapi', imports('hapi'), /\bpath:\s*["'`]\//g],
    ['other', imports(String.raw`(?:restify|elysia|polka|itty-router|h3|tinyhttp|oak|find-my-way)\b`), CALL],
  ],
  java: [
    ['Micronaut', /import io\.micronaut\.http/, DECORATOR],
    [
      'other',
      /import (?:static )?(?:io\.(?:javalin|vertx\.ext\.web)|spark\.|org\.springframework\.web\.\w+\.function)/,
      CALL,
    ],
  ],
  python: [
    ['Django', /from django\.(?:conf\.)?urls /, /^\s*(?:re_path|path|url)\(/gm],
    [
      'Flask or FastAPI',
      /(?:from|import) (?:flask|fastapi)/,
      /^\s*@[\w.]+\.(?:route|get|post|put|patch|delete)\(/gm,
    ],
  ],
  go: [
    [
      'Go',
      /"net\/http"|\/(?:gin|echo|chi|mux|fiber)(?:\/v\d)?"/,
      /\.(?:Handle(?:Func)?|GET|POST|PUT|PATCH|DELETE|Get|Post|Put|Patch|Delete)\("(?:[A-Z]+ )?\/[^"]*",/g,
    ],
  ],
  php: [['Laravel', /Route::/, /\bRoute::(?:get|post|put|patch|delete|any|match|resource)\(/g]],
};

export function unreadRoutesIn({ name, text }: SourceFile): string[] {
  const [framework, , route] = FRAMEWORKS[kindOf(name)]?.find(([, imported]) => imported.test(text)) ?? [];
  const what = framework === 'other' ? 'routes of other frameworks' : `${framework} routes`;
  return route ? (text.match(route) ?? []).map(() => what) : [];
}
