/** Random templates and paths, over so few characters that they often meet. */
import fc from 'fast-check';
import type { RouteDialect } from '../../src/dialects/routes/index.js';
import { examples, RegexEquivError } from '../../src/index.js';
import type { Route } from './routers.js';

const words = (text: string) => fc.constantFrom(...text.split(' '));
const joined = (part: fc.Arbitrary<string>, maxLength: number, separator = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));

const REGEXES =
  String.raw`\d+ \d* [a-z]+ .* .+ .+? .*? a|ab a? [^a]+ [^.]* \d{2} \w{1,2} (?i)a (?:ab)+ \d++ (?>a|ab)
^a+$ (?!a$).+ .+(?<!b) (?<=a).* \b.+ .\B. a(?=b) (?:a|-)*? \Qa.\E \p{L}+ [\w&&[^b]]+ .\z \A.`.replace(
    '\n',
    ' ',
  );
const ACROSS_SEGMENTS = String.raw`(/[^/]+?)? ([^/]+?)? a|a/b [^/]* (a/)* (\.(a|b))? [^/]+/[^/]+ (a|(b))+ a/?`;

/** Each `@` is a name yet to be given. */
const variable = (regexes: string) =>
  fc.oneof(
    fc.constant('{@}'),
    words(regexes).map((regex) => `{@:${regex}}`),
  );

function globTemplate(regexes: string, wholeSegments: string) {
  const piece = fc.oneof(words('a b a - . 1 é ? * *'), variable(regexes));
  const segment = fc.oneof(words(wholeSegments), piece, joined(piece, 3));
  return fc
    .tuple(words('/ / / / / '), joined(segment, 4, '/'), words('    /'))
    .map((parts) => parts.join(''));
}

const { expressPart } = fc.letrec<{ expressPart: string }>((tie) => ({
  expressPart: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: words('/ /a /:@ /:@ /*@ -:@ .:@ -*@ --:@ :@ *@ - . /b A é \\:') },
    { weight: 2, arbitrary: joined(tie('expressPart'), 3).map((inner) => `{${inner}}`) },
  ),
}));

const SHAPES: Record<RouteDialect, fc.Arbitrary<string>> = {
  ant: globTemplate(REGEXES, 'a b * ** ** {@} '),
  // The model of PathPattern judges no syntax, so `**` is placed where it is allowed.
  spring: fc
    .tuple(globTemplate(`${REGEXES} [^\\x2f]+ a\\x2fb`, 'a b * {@} ??  ***'), fc.nat(7), words('/** /{*@}'))
    .filter(([source]) => !source.split('/').includes('**'))
    .map(([source, place, rest]) =>
      place < 2 ? source + rest : place === 2 && source[0] === '/' ? rest + source : source,
    ),
  jaxrs: joined(
    fc.oneof(
      words('/ / / /a a b - . 1'),
      words('/ /b é * + %20 % ? }'),
      variable(REGEXES),
      variable(ACROSS_SEGMENTS),
    ),
    5,
  ),
  express: joined(expressPart, 5),
  express4: joined(
    fc.oneof(
      words('/ /a /b /:@ /:@ /:@? /* * -:@ .:@ .:@? /.:@ :@ /:@* - . A é'),
      words(String.raw`/:@(\d+) /:@(a|b)? /:@(*) :@(.*) /:@(\d*) /(a|b) (a)? b+ a? [ab] \. \- a{2} |/b $`),
    ),
    5,
  ),
};

/** Mostly valid. Names repeat now and then, where the router allows that. */
export function routes(dialect: RouteDialect): fc.Arbitrary<Route> {
  const mayRepeat = dialect === 'ant' || dialect === 'express';
  return fc.tuple(SHAPES[dialect], fc.nat(5)).map(([shape, luck]) => {
    let count = 0;
    const source = shape.replaceAll('@', () => `v${mayRepeat && luck === 0 ? count++ % 2 : count++}`);
    return { source, dialect };
  });
}

/** Mostly broken, to compare what is rejected. */
export function scraps(dialect: RouteDialect): fc.Arbitrary<Route> {
  const scrap = fc.constantFrom(...'{{{}}}::/\\ab1*?()[]"-. é+!', '{a:', '{b}', '(?:', '\\Q', '\\E');
  // Spring 7 throws for `{*x}` in an Ant pattern, where the oracle's Spring 4.3 sees a variable.
  const hasOracle = (source: string) => dialect !== 'ant' || !source.includes('{*');
  return joined(scrap, 9)
    .filter(hasOracle)
    .map((source) => ({ source, dialect }));
}

const PATH_PARTS = ['/', '/', '/', 'a', 'a', 'b', 'ab', '-', '.', '1', '12', 'A', 'é', '😀'];

/** Paths that the route matches, small changes to them, and some at random. */
export function pathsFor(route: Route, seed: number, extraParts: readonly string[] = []): string[] {
  const part = fc.constantFrom(...PATH_PARTS, ...extraParts);
  const random = fc.sample(joined(part, 6), { seed, numRuns: 20 });
  let seeds = ['/'];
  try {
    seeds = ['/', ...examples(route, { count: 6 })];
  } catch (error) {
    if (!(error instanceof RegexEquivError)) throw error;
  }
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.oneof(part, part, part, fc.constant('')));
  const edited = fc
    .tuple(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 6 }))
    .map(([path, edits]) => {
      const characters = [...path];
      for (const [at, removed, added] of edits)
        characters.splice(at % (characters.length + 1), removed, added);
      return characters.join('');
    });
  const paths = [
    '',
    ...seeds,
    ...fc.sample(edited, { seed, numRuns: 50 }),
    ...random.map((path) => `/${path}`),
  ];
  return [...new Set(paths)].filter((path) => !/[?#\p{Cs}]/u.test(path));
}
