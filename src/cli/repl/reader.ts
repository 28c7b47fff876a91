/** How the words of a REPL's line become patterns, with a note for each sign that another reading was meant. */
import type { Options } from '../../api/options.js';
import { dialectNamed, findDialect, type PatternSpec } from '../../dialects/index.js';
import type { Mode } from '../../ir/program.js';
import { printable } from '../../printable.js';
import type { Style } from '../../report/style.js';
import { callRefusal, likelierReading, readTyped, type TypedReading } from '../../sources/typed.js';
import { UsageError } from '../output.js';
import { IS_CONSTRUCTOR } from './line.js';

export interface ReplOptions extends Options {
  literal?: boolean;
  raw?: boolean;
}

export interface Word {
  readonly text: string;
  /** The flags that were given with it, which take the place of the REPL's settings. */
  readonly given?: ReadonlyMap<string, string>;
}

interface Note {
  readonly line: string;
  /** Set where a command that gets the pattern alone would give this message itself. */
  readonly ofPattern?: string;
}

/** Serves one line. */
export class Reader {
  readonly notes: Note[] = [];

  constructor(
    private readonly options: ReplOptions,
    private readonly names: ReadonlyMap<string, PatternSpec>,
    private readonly style: Style,
  ) {}

  patterns(...texts: string[]): PatternSpec[] {
    const words = texts.map((text) => ({ text }));
    return this.patternsOf(words, this.options.mode);
  }

  /** Throws where an answer in that mode would mislead. */
  patternsOf(words: readonly Word[], mode: Mode | undefined, aboutSpans = true): PatternSpec[] {
    const readings = words.map((word) => this.read(word, mode));
    const refusal = callRefusal(readings, mode, aboutSpans);
    if (refusal) throw new UsageError(refusal);
    words.forEach(({ text }, i) => {
      const lead = `${this.style.warn('warning:')} ${words.length > 1 ? `${'ab'[i]}: ` : ''}`;
      for (const { message, isOfCode } of readings[i].signs)
        this.notes.push({ line: lead + message, ofPattern: isOfCode ? undefined : message });
      if (this.names.size > 0 && /^\w+$/.test(text) && !this.names.has(text))
        this.notes.push({ line: `${text} is no name, so it was read as a pattern.` });
    });
    const likelier = readings.map(likelierReading).map((spec) => spec && asTyped(spec));
    if (likelier.some(Boolean) && !this.options.literal) {
      const line = `Try: ${words.map(({ text }, i) => printable(likelier[i] ?? text)).join(' == ')}`;
      this.notes.push({ line, ofPattern: line });
    }
    if (readings.some(({ signs }) => signs.some(({ fatal }) => fatal))) {
      throw new UsageError(
        'No answer: a pattern matches nothing, because of what is wrapped around it. ' +
          'For code pasted from source, type :literal on; to insist on these very characters, :raw on.',
      );
    }
    return readings.map(({ spec }) => spec);
  }

  private read({ text, given = new Map() }: Word, mode: Mode | undefined): TypedReading {
    const named = this.names.get(text);
    if (named) return { spec: named, form: 'bare', hasFlags: false, signs: [] };
    const raw = given.has('--raw') || (this.options.raw && !given.has('--literal'));
    const [label = '', word = ''] = /^([a-z]\w*):/.exec(text) ?? [];
    const prefix = findDialect(word);
    const isCode = !raw && IS_CONSTRUCTOR.test(text);
    return readTyped(
      {
        text: prefix ? text.slice(label.length) : text,
        flags: given.get('--flags') ?? '',
        dialect: isCode
          ? 'js'
          : (prefix ?? dialectNamed(given.get('--dialect') ?? this.options.dialect ?? 'js', 'The dialect')),
        literal: !raw && (isCode || given.has('--literal') || this.options.literal),
        raw,
      },
      mode,
    );
  }
}

/** Outside JavaScript, a line has no place for flags but inline. `undefined` if they cannot go there. */
function asTyped({ source, flags, dialect }: PatternSpec): string | undefined {
  if (dialect === 'js') return `/${source || '(?:)'}/${flags}`;
  return /^[imsx]*$/.test(String(flags)) ? `${dialect}:${flags ? `(?${flags})` : ''}${source}` : undefined;
}
