/** A pattern as a person types it into the command, the REPL or the playground, and the signs that they meant another. */
import type { Remedy } from '../diagnosis/remedy.js';
import { remedied, type Sign, signsIn } from '../diagnosis/signs.js';
import type { Dialect, PatternSpec } from '../dialects/index.js';
import { parseLiteral } from '../dialects/js/literal.js';
import { PatternSyntaxError } from '../errors.js';
import type { Mode } from '../ir/program.js';
import { type Method, METHOD_TEXTS } from './occurrence.js';
import { readSnippet } from './snippet/index.js';
import type { Snippet } from './snippet/language.js';

export interface Typed {
  readonly text: string;
  /** Given beside the text. */
  readonly flags: string;
  readonly dialect: Dialect;
  /** The text is code in the dialect's language. */
  readonly literal?: boolean;
  /** The text means its own characters, however it looks. */
  readonly raw?: boolean;
}

export interface TypedReading {
  readonly spec: PatternSpec;
  /** `slashes`: JavaScript shaped `/source/flags`. */
  readonly form: 'bare' | 'slashes' | 'code';
  /** Whether the text has flags of its own. */
  readonly hasFlags: boolean;
  readonly signs: readonly Sign[];
  /** How the pasted call matches it. */
  readonly method?: Method;
}

/** Throws only for code that gives no pattern. `mode` is the one asked about, if any. */
export function readTyped({ text, flags, dialect, literal, raw }: Typed, mode?: Mode): TypedReading {
  const slashed = dialect === 'js' && !raw && !literal ? parseLiteral(text) : undefined;
  const own: Snippet = literal ? readSnippet(text, dialect) : (slashed ?? { source: text });
  const joined =
    own.flags && flags ? `${own.flags}${dialect === 'js' ? '' : '|'}${flags}` : own.flags || flags;
  const spec = { source: own.source, flags: joined, dialect };

  const signs = signsIn(spec).flatMap((sign): Sign[] => {
    if (sign.code !== 'WRAPPED' || !raw)
      return [
        literal && sign.remedy ? { ...sign, remedy: remedyForCode(sign, { ...spec, source: text }) } : sign,
      ];
    return sign.fatal ? [{ ...sign, fatal: false }] : [];
  });
  if (own.lostEscapes?.length) signs.unshift(lostBackslashes(own.lostEscapes));
  const { method } = own;
  if (isOverlooked(method, mode))
    signs.push({ code: 'WRAPPED', message: overlookedText(method!), isOfCode: true });
  return {
    spec,
    form: literal ? 'code' : slashed ? 'slashes' : 'bare',
    hasFlags: Boolean(own.flags),
    signs,
    method,
  };
}

/** Whether a call anchors its pattern in a way that the mode does not. */
function isOverlooked(method: Method | undefined, mode: Mode | undefined): boolean {
  return method === 'start' || (method === 'whole' && mode !== 'full');
}

function overlookedText(method: Method): string {
  const cure =
    method === 'whole'
      ? 'Mode full answers for this call.'
      : 'For this call, write the pattern as \\A(?:…) and paste only its string.';
  return `The call ${METHOD_TEXTS[method]}, but only its pattern is read. ${cure}`;
}

/**
 * Why an answer about the patterns of pasted calls would pass for one about the calls, if it would. Patterns with the
 * same spans match alike under any call, so where the answer is `aboutSpans` a warning is enough.
 */
export function callRefusal(
  readings: readonly TypedReading[],
  mode?: Mode,
  aboutSpans = true,
): string | undefined {
  const [a, b] = readings.map(({ method }) => method);
  if (a && b && a !== b)
    return `No answer: the call of a ${METHOD_TEXTS[a]}, and that of b ${METHOD_TEXTS[b]}. Paste only their strings, with the anchors that each call implies.`;
  const isWarned = aboutSpans && (mode ?? 'spans') === 'spans';
  return !isWarned && isOverlooked(a ?? b, mode) ? `No answer. ${overlookedText(a ?? b!)}` : undefined;
}

/** Code of another language has been read as the inside of a string, and so has lost its backslashes. */
function remedyForCode({ code, remedy }: Sign, typed: PatternSpec): Remedy {
  const asTyped = code === 'WRAPPED' ? signsIn(typed).find((sign) => sign.code === code) : undefined;
  const isForeign = asTyped?.remedy?.dialect !== undefined && asTyped.remedy.dialect !== typed.dialect;
  const meant = isForeign && likelierReading({ spec: typed, signs: [asTyped] });
  return meant ? { ...meant, flags: String(meant.flags) } : { ...remedy, literal: false };
}

export function lostBackslashes(escapes: readonly string[]): Sign {
  const effects = escapes.map(
    (escape) =>
      `${escape} is ${escape === '\\b' ? 'a backspace' : /\d/.test(escape) ? 'a control character' : `just ${escape[1]}`}`,
  );
  const message = `In a string, ${effects.join(' and ')} (double the backslash to get the regex's escape).`;
  return { code: 'FOREIGN_SYNTAX', message, isOfCode: true };
}

/** The pattern that the first remedy leads to, or `undefined` if no sign has one. */
export function likelierReading({
  spec,
  signs,
}: Pick<TypedReading, 'spec' | 'signs'>): PatternSpec | undefined {
  const remedy = signs.find((sign) => sign.remedy)?.remedy;
  if (!remedy) return undefined;
  const meant = remedied(spec, remedy);
  if (remedy.source !== undefined || !remedy.literal) return meant;
  try {
    const { source, flags } = readSnippet(spec.source, meant.dialect);
    return { source, flags: flags || meant.flags, dialect: meant.dialect };
  } catch (error) {
    if (error instanceof PatternSyntaxError) return undefined;
    throw error;
  }
}
