/** Parses JavaScript and TypeScript files. Only this module loads oxc-parser. */
import type * as ES from 'estree';
import { type Range, type SourceFile, Unreadable } from '../source-file.js';
import { Script } from './script.js';

export async function parseScript(file: SourceFile): Promise<{ script: Script; comments: Range[] }> {
  const { parseSync } = await import('oxc-parser');
  const name = file.name.toLowerCase();
  // Plain `.js` files often hold JSX, and sometimes type annotations.
  const languages = /\.[cm]?ts$/.test(name)
    ? ['ts', 'tsx']
    : name.endsWith('.tsx')
      ? ['tsx']
      : ['jsx', 'tsx'];
  let failure: Unreadable | undefined;
  for (const lang of languages as ('ts' | 'tsx' | 'jsx')[]) {
    const result = parseSync(name, file.text, { lang, sourceType: 'unambiguous', preserveParens: false });
    const { program, errors } = result;
    // After an error that it cannot recover from, oxc gives an empty program.
    if (errors.length === 0 || program.body.length > 0) {
      const script = new Script(file, program as unknown as ES.Program);
      return { script, comments: result.comments.map(({ start, end }) => [start, end]) };
    }
    const { message, labels } = errors[errors.length - 1];
    failure ??= new Unreadable(
      'PARSE',
      `Cannot parse this file: ${message}`,
      file.lineOf(labels[0]?.start ?? 0),
    );
  }
  throw failure;
}
