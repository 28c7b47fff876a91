/** Parses JavaScript and TypeScript files. Only this module loads oxc-parser. */
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import type * as ES from 'estree';
import type * as Oxc from 'oxc-parser';
import { MissingParserError } from '../../errors.js';
import { parseFailure, type Range, type SourceFile, Unreadable } from '../source-file.js';
import { Script } from './script.js';

type Language = 'ts' | 'tsx' | 'jsx';

const MAX_FLAG_REPAIRS = 100;
/** oxc recurses on the native stack, and an overflow there ends the process. It is safe well beyond this. */
const SAFE_DEPTH = 1000;
const CANARY = `import(process.argv[1]).then(({ parseSync }) =>
  parseSync('', require('node:fs').readFileSync(0, 'utf8'), { lang: process.argv[2], sourceType: 'unambiguous' }))`;

/** A script inside another file: where it lies, and the extension that a file of its own would have. */
export interface Embedded {
  readonly range: Range;
  readonly extension: string;
}

export async function parseScript(
  file: SourceFile,
  part?: Embedded,
): Promise<{ script: Script; comments: Range[] }> {
  const { parseSync } = await loadParser();
  const name = part ? `script.${part.extension}` : file.name.toLowerCase();
  // Blanks in place of what comes before keep every offset.
  const code = part ? ' '.repeat(part.range[0]) + file.text.slice(...part.range) : file.text;
  // Plain `.js` files often hold JSX, and sometimes type annotations.
  const languages: Language[] = /\.[cm]?ts$/.test(name)
    ? ['ts', 'tsx']
    : name.endsWith('.tsx')
      ? ['tsx']
      : ['jsx', 'tsx'];
  const isRisky = roughDepthOf(code) > SAFE_DEPTH;
  let failure: Unreadable | undefined;
  for (const lang of languages) {
    let text = code;
    for (let repairs = 0; ; repairs++) {
      if (isRisky && overflows(text, lang))
        throw new Unreadable('LIMIT', 'This file nests too deeply to be read');
      const result = parseSync(name, text, { lang, sourceType: 'unambiguous', preserveParens: false });
      const { program, errors } = result;
      // After an error that it cannot recover from, oxc gives an empty program, or one that stops short.
      const reached = Math.max(
        program.body.at(-1)?.end ?? 0,
        result.comments.at(-1)?.end ?? 0,
        program.hashbang?.end ?? 0,
      );
      const isEmpty = program.body.length === 0;
      if (!(isEmpty && errors.length > 0) && text.slice(reached).trim() === '') {
        const script = new Script(file, program as unknown as ES.Program);
        return { script, comments: result.comments.map(({ start, end }) => [start, end]) };
      }
      // A bad flag is such an error, and a finding of ours.
      const flag = errors.find(({ message }) => /flag .* regular expression/i.test(message))?.labels[0];
      if (flag && repairs < MAX_FLAG_REPAIRS) {
        const start = text.lastIndexOf('/', flag.start) + 1;
        text = text.slice(0, start) + text.slice(start).replace(/^\w+/, (flags) => ' '.repeat(flags.length));
        continue;
      }
      const { message = 'Unexpected character', labels = [] } = errors.at(-1) ?? {};
      failure ??= parseFailure(
        file,
        labels[0]?.start ?? reached,
        lang === 'jsx' ? 'JavaScript' : 'TypeScript',
        message,
      );
      break;
    }
  }
  throw failure;
}

/** The parser is a native binary in an optional package, which npm leaves out without a word where it does not fit. */
async function loadParser(): Promise<typeof Oxc> {
  try {
    return await import('oxc-parser');
  } catch (cause) {
    const { version, platform, arch } = process;
    throw new MissingParserError(
      `Cannot read JavaScript or TypeScript: oxc-parser's binary for ${platform}-${arch} did not load. It needs ` +
        `Node 20.19 or 22.12 and later (this is ${version}), and an install on this platform that keeps optional ` +
        'dependencies. Reinstall with npm install --include=optional.',
      { cause },
    );
  }
}

/** Open brackets, and the operators and keywords of each since its last `;` or `,`. It errs on the high side. */
function roughDepthOf(text: string): number {
  const floors = [0];
  let depth = 0;
  let deepest = 0;
  let chained = 0;
  for (const [token] of text.matchAll(
    /[-+*/%&|^!~?:<>=.,;()[\]{}`]|\b(?:else|new|typeof|void|await|yield|do|as|in)\b/g,
  )) {
    if (token === 'else') chained++;
    else if (token === ',' || token === ';') depth = floors[floors.length - 1];
    else if ('([{'.includes(token)) floors.push(++depth);
    else if (')]}'.includes(token) && floors.length > 1) depth = floors.pop()!;
    else depth++;
    deepest = Math.max(deepest, depth);
  }
  return deepest + chained;
}

/** Lets a process of its own try the parser first. */
function overflows(text: string, lang: Language): boolean {
  const parser = pathToFileURL(require.resolve('oxc-parser')).href;
  const { status, error } = spawnSync(process.execPath, ['-e', CANARY, parser, lang], {
    input: text,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Status 1 is an exception, which this process can catch too.
  return !error && status !== 0 && status !== 1;
}
