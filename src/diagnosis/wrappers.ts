/**
 * Quotes, delimiters and code that came along with a pattern. `"[^"]*"` is an ordinary regex, so the shape alone
 * is no sign: a layer is only *suspect* if what it holds would be odd with it.
 */
import { type Dialect, findDialect, type PatternSpec } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { halved, undoubled } from './backslashes.js';
import type { Remedy } from './remedy.js';

export interface Wrapper {
  /** What stands around the pattern, such as "the quotes". */
  readonly what: string;
  readonly suspect: boolean;
  readonly remedy: Remedy;
}

interface Layer extends Wrapper {
  /** What is left without it; none for code that only its language's reader can take apart. */
  readonly inner?: string;
}

const MAX_LAYERS = 6;

const CALLS: readonly (readonly [call: RegExp, dialect: string])[] = [
  [/^(?:new +)?RegExp *\(\s*(?:["'`/]|String\.raw)/, 'js'],
  [
    /^(?:[a-z.]{0,30}Pattern\.(?:compile|matches)|@Pattern|[\w.]{0,60}\.(?:matches|replaceAll|replaceFirst)) *\(\s*(?:"|regexp)/,
    'java',
  ],
  [/^re\.[a-z]{3,9}\(\s*[a-zA-Z]{0,2}["']/, 'python'],
  [/^preg_[a-z_]{4,30} *\(\s*["']/, 'pcre'],
  [/^regexp\.(?:Must)?Compile\(\s*["`]/, 'go'],
];
const DECLARATION =
  /^(?:export|const|let|var|private|public|protected|static|final|Pattern|String) [\w :]{1,100}= *(?=\S)|^[\w$]{1,60}(?: :?= |: )(?=["'`/]|r["']|new |[a-zA-Z]{2,7}\.)/;
const QUOTED = /^(r|R|rb|br|@|String\.raw)?("""|'''|["'`])([^]*)\2$|^()([“‘])([^]*)[”’]$/;
const DELIMITED = /^(m|qr|%r)?([/#~%@!])([^]*)\2([a-zA-Z]{0,6})$|^(m|qr|%r)?(\{)([^]*)\}([a-zA-Z]{0,6})$/;
const ANCHORED = /^(?:\(\?[a-z]{1,4}\))?(?:\^|\\\\?A)|(?:(?<!\\)\$|\\[zZ])$/;
const REGEX_SYNTAX = /\\[dswb.]|\[.{1,200}\]|[*+?|]|\{\d/i;
/** What a regex for quoted text has between its quotes. */
const WILDCARD = /(?<!\\)\.|\[\^|\\[SWD]/;

/** All that is wrapped around a source, if anything may be. */
export function wrapperOf({ source, dialect }: PatternSpec): Wrapper | undefined {
  const layers: Layer[] = [];
  for (let text: string | undefined = source; text && layers.length < MAX_LAYERS;) {
    const layer: Layer | undefined = outerLayer(text, isRouteDialect(dialect));
    // Quotes inside delimiters are the pattern's own.
    if (!layer || layers.some(({ remedy }) => remedy.flags !== undefined)) break;
    layers.push(layer);
    text = layer.inner;
  }
  if (layers.length === 0) return undefined;
  const remedy: Remedy = Object.assign({}, ...layers.map((layer) => layer.remedy));
  return {
    what: [...new Set(layers.map(({ what }) => what))].join(' and '),
    suspect: layers.some(({ suspect }) => suspect),
    remedy: { ...remedy, source: layers.at(-1)!.inner },
  };
}

function outerLayer(text: string, isRoute: boolean): Layer | undefined {
  if (text.trim() !== text)
    return { what: 'the blanks around it', suspect: false, remedy: {}, inner: text.trim() };
  if (/[^\\][;,]$/.test(text.slice(-2))) {
    return { what: `the final ${text.at(-1)}`, suspect: false, remedy: {}, inner: text.slice(0, -1) };
  }
  const declaration = DECLARATION.exec(text)?.[0];
  if (declaration)
    return { what: 'the declaration', suspect: false, remedy: {}, inner: text.slice(declaration.length) };

  const language = CALLS.find(([call]) => call.test(text))?.[1];
  if (language && text.endsWith(')')) return code('the call', findDialect(language));
  if (/^\/.{1,2000}\/[a-z]{0,8}\.(?:test|exec)\(/.test(text)) return code('the call', 'js');
  if (/^(["']).{0,2000}\1\s{1,40}\+\s{1,40}["'\w]/.test(text)) return code('the concatenation', undefined);
  return quotes(text, isRoute) ?? (isRoute ? undefined : delimiters(text));
}

function code(what: string, dialect: Dialect | undefined): Layer {
  return { what, suspect: true, remedy: { literal: true, ...(dialect && { dialect }) } };
}

function quotes(text: string, isRoute: boolean): Layer | undefined {
  const found = QUOTED.exec(text);
  if (!found) return undefined;
  const [prefix = '', quote, inner] = found[2] ? found.slice(1) : found.slice(4);
  const doubled = prefix === '' && undoubled({ source: inner, flags: '', dialect: 'js' }) !== undefined;
  const holdsQuote = inner.replace(/\\[^]/g, '').includes(quote[0]);
  const isPattern =
    prefix !== '' || (REGEX_SYNTAX.test(inner) && !WILDCARD.test(inner) && !inner.includes(quote[0]));
  const dialect = /^b?rb?$/i.test(prefix) ? findDialect('python') : undefined;
  const isEscaped = prefix === '' && !/\\[^nrt]/.test(inner.replace(/\\[\\"']/g, ''));
  return {
    what: quote === '`' ? 'the backticks' : 'the quotes',
    suspect: isRoute || ANCHORED.test(inner) || (!holdsQuote && (doubled || isPattern)),
    remedy: { literal: true, ...(dialect && { dialect }) },
    inner: isEscaped ? halved(inner) : inner,
  };
}

function delimiters(text: string): Layer | undefined {
  const found = DELIMITED.exec(text);
  if (!found) return undefined;
  const [prefix = '', sign, inner, flags] = found[2] ? found.slice(1) : found.slice(5);
  if (inner === '' || /[^dgimsuvxyADU]/.test(flags)) return undefined;
  const isSlash = sign === '/';
  const holdsSign = inner.replace(/\\[^]|\[[^\]]{0,200}\]/g, '').includes(sign);
  const hasSyntax = REGEX_SYNTAX.test(inner);
  // `/\*.*\*/` is a comment, `/api/` a path, and `%\w+%` a placeholder.
  const isPattern = isSlash
    ? !inner.startsWith('\\*') && (hasSyntax || /^[gim]{1,3}$/.test(flags))
    : hasSyntax &&
      sign !== '{' &&
      (flags !== '' ||
        prefix !== '' ||
        ('#~'.includes(sign) && !WILDCARD.test(inner) && !inner.includes(sign)));
  const dialect = isSlash && prefix === '' && !/[xADU]/.test(flags) ? undefined : findDialect('pcre');
  return {
    what: isSlash ? 'the slashes' : `the delimiters ${sign}`,
    suspect: ANCHORED.test(inner) || (!holdsSign && isPattern),
    remedy: { flags, ...(dialect && { dialect }) },
    inner,
  };
}
