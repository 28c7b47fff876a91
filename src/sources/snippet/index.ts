/** A pattern as it is pasted from source: a literal, a concatenation or a whole call, in its dialect's language. */
import { wrapperOf } from '../../diagnosis/wrappers.js';
import type { Dialect } from '../../dialects/index.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { PatternSyntaxError } from '../../errors.js';
import { GO_SNIPPET, PHP_SNIPPET, PYTHON_SNIPPET } from './code.js';
import { JAVA } from './java.js';
import type { Snippet, SnippetLanguage } from './language.js';
import { SCRIPT } from './script.js';

const LANGUAGES: Readonly<Record<Dialect, SnippetLanguage>> = {
  js: SCRIPT,
  java: JAVA,
  java25: JAVA,
  python: PYTHON_SNIPPET,
  pcre: PHP_SNIPPET,
  go: GO_SNIPPET,
  ant: JAVA,
  spring: JAVA,
  jaxrs: JAVA,
  express: SCRIPT,
  express4: SCRIPT,
};

/** Text that is no code is the inside of an ordinary string. Throws a `PatternSyntaxError` unless it gives one pattern. */
export function readSnippet(text: string, dialect: Dialect): Snippet {
  const refuse = (reason: string): never => {
    throw new PatternSyntaxError(reason, { pattern: text, offset: 0 });
  };
  const language = LANGUAGES[dialect];
  const isRoute = isRouteDialect(dialect);
  // Code of another language would otherwise pass for the inside of a string.
  const wrapper = wrapperOf({ source: text, flags: '', dialect });
  const other = wrapper?.suspect ? wrapper.remedy.dialect : undefined;
  if (
    other &&
    LANGUAGES[other].name !== language.name &&
    !isRoute &&
    wrapper!.remedy.literal &&
    wrapper!.remedy.flags === undefined
  ) {
    refuse(
      `This is ${LANGUAGES[other].name} code, and is read as ${language.name}. Choose the dialect ${other}.`,
    );
  }
  const isCode = isRoute && text.startsWith('/') ? false : language.isCode(text);
  const found = language.read(isCode ? text : language.quoted(text), isRoute);
  if (found.length > 1) refuse(`This ${language.name} code has ${found.length} patterns. Give one of them.`);
  const advice = 'In an ordinary string, each backslash of the pattern is doubled.';
  return (
    found[0] ??
    refuse(
      isCode
        ? `This is not ${language.name} code with a constant pattern: a literal, a concatenation of literals, or a call with them. ${advice}`
        : `This is not the inside of a ${language.name} string. ${advice}`,
    )
  );
}
