/** What a line typed into the REPL means, and what it answers. It does no input or output itself. */
import { canonicalKey } from '../../api/canonical-key.js';
import { examples } from '../../api/examples.js';
import { findDifference } from '../../api/find-difference.js';
import type { Options } from '../../api/options.js';
import { dialectNamed, DIALECTS, type PatternSpec } from '../../dialects/index.js';
import { parseLiteral } from '../../dialects/js/literal.js';
import { NonRegularError } from '../../errors.js';
import { MODES } from '../../ir/program.js';
import { oneOf } from '../../one-of.js';
import { printable } from '../../printable.js';
import { MODE_SUBJECTS } from '../../report/modes.js';
import type { Style } from '../../report/style.js';
import { verdictOn } from '../../report/verdict.js';
import { inputText, witnessText } from '../../report/witness.js';
import { likelierReading, readTyped, type TypedReading } from '../../sources/typed.js';
import { UsageError } from '../output.js';
import { troubleOf } from '../trouble.js';

const HELP = `A == B          compare two patterns; each is /a literal/, a name or a bare source
A               show a pattern's key and what it matches
name = /…/      give a pattern a name
java:…          a pattern in another dialect, which may be any of ${DIALECTS.join(', ')}
:mode MODE      set what "the same" means: ${MODES.join(', ')}
:captures off   in mode exec, compare the overall match alone; or on
:dialect NAME   set the dialect of patterns that name none
:literal on     take patterns as code pasted from source, such as "\\\\d+"; or off
:raw on         take patterns as their own characters, even /…/ and "…"; or off
:names          list the named patterns
:help           show this
:quit           leave, as does Ctrl-D`.split('\n');

/** Each command, with the words that may follow it. */
const COMMANDS = new Map<string, readonly string[]>([
  [':mode', MODES],
  [':captures', ['on', 'off']],
  [':dialect', DIALECTS],
  [':literal', ['on', 'off']],
  [':raw', ['on', 'off']],
  [':names', []],
  [':help', []],
  [':quit', []],
]);

const EXAMPLES_SHOWN = 5;

export interface ReplOptions extends Options {
  literal?: boolean;
  raw?: boolean;
}

export class Interpreter {
  finished = false;
  private readonly options: ReplOptions;
  /** About the patterns of the line at hand. */
  private warnings: string[] = [];
  private readonly names = new Map<string, PatternSpec>();

  constructor(
    options: ReplOptions,
    private readonly style: Style,
  ) {
    this.options = { ...options, backreferences: true };
  }

  get prompt(): string {
    const { dialect = 'js', mode = 'spans' } = this.options;
    return `${dialect === 'js' ? '' : `${dialect} `}${mode}> `;
  }

  evaluate(line: string): readonly string[] {
    this.warnings = [];
    try {
      return [...this.answer(line.trim()), ...this.warnings];
    } catch (error) {
      return [`${this.style.bad('error:')} ${troubleOf(error).message}`, ...this.warnings];
    }
  }

  /** The completions of the last word of a line, and that word. */
  complete(line: string): [string[], string] {
    const words = line.split(/[\s=]+/);
    const word = words[words.length - 1];
    const commands = words.length === 1 ? COMMANDS.keys() : [];
    const choices = (words.length === 2 && COMMANDS.get(words[0])) || [...commands, ...this.names.keys()];
    return [choices.filter((choice) => choice.startsWith(word)), word];
  }

  private answer(line: string): readonly string[] {
    if (line === '') return [];
    if (/^:\w+(?:\s+\w+)?$/.test(line)) return this.command(...(line.split(/\s+/) as [string, string?]));
    if (/^(?:help|exit|quit)$/.test(line) && !this.names.has(line)) {
      throw new UsageError(`Commands start with a colon, as in :help and :quit. The pattern is /${line}/`);
    }
    const naming = /^([A-Za-z_]\w*)\s*=(?!=)\s*(.+)$/s.exec(line);
    if (naming) return this.name(naming[1], this.patterns([naming[2]])[0]);
    const sides = this.sidesOf(line);
    if (!sides) return this.describe(this.patterns([line])[0]);
    const [a, b] = this.patterns(sides);
    const { lines } = verdictOn(a, b, this.options, this.style);
    const unknown = sides.filter(
      (side) => this.names.size > 0 && /^\w+$/.test(side) && !this.names.has(side),
    );
    return [...lines, ...unknown.map((word) => `${word} is no name, so it was read as a pattern.`)];
  }

  /** A pattern can hold `==` too, so a split is preferred where it follows a whole pattern, or has spaces. */
  private sidesOf(line: string): [string, string] | undefined {
    const splits = Array.from(line.matchAll(/(?<=\s)===(?=\s)|==/g), ({ 0: sign, index }) => [
      line.slice(0, index),
      line.slice(index + sign.length),
    ]);
    const isWhole = (text: string): boolean =>
      this.names.has(text.trim()) || parseLiteral(text.trim()) !== undefined;
    const isSpaced = ([left, right]: string[]): boolean => /\s$/.test(left) && /^\s|^$/.test(right);
    const sides =
      splits.find((split) => split.every(isWhole)) ??
      splits.find(([left]) => isWhole(left)) ??
      (line.startsWith('/') && isWhole(line) && (this.options.dialect ?? 'js') === 'js'
        ? undefined
        : (splits.find(isSpaced) ?? splits[0]));
    if (sides?.some((side) => side.trim() === '')) throw new UsageError('== needs a pattern on each side');
    return sides && [sides[0].trim(), sides[1].trim()];
  }

  /** Notes their warnings, and throws where an answer would mislead. */
  private patterns(texts: readonly string[]): PatternSpec[] {
    const readings = texts.map((text) => this.read(text));
    const likelier = readings.map(likelierReading).map((spec) => spec && asTyped(spec));
    readings.forEach(({ signs }, i) => {
      const side = texts.length > 1 ? `${'ab'[i]}: ` : '';
      this.warnings.push(...signs.map(({ message }) => `${this.style.warn('warning:')} ${side}${message}`));
    });
    if (likelier.some(Boolean) && !this.options.literal) {
      this.warnings.push(`Try: ${texts.map((text, i) => printable(likelier[i] ?? text)).join(' == ')}`);
    }
    if (readings.some(({ signs }) => signs.some(({ fatal }) => fatal))) {
      throw new UsageError(
        'No answer: a pattern matches nothing, because of what is wrapped around it. ' +
          'For code pasted from source, type :literal on; to insist on these very characters, :raw on.',
      );
    }
    return readings.map(({ spec }) => spec);
  }

  private read(text: string): TypedReading {
    const named = this.names.get(text);
    if (named) return { spec: named, form: 'bare', hasFlags: false, signs: [] };
    const { literal, raw, dialect = 'js' } = this.options;
    const prefix = DIALECTS.find((name) => text.startsWith(`${name}:`));
    return readTyped({
      text: prefix ? text.slice(prefix.length + 1) : text,
      flags: '',
      dialect: prefix ?? dialect,
      literal,
      raw,
    });
  }

  private name(name: string, pattern: PatternSpec): string[] {
    this.describe(pattern);
    this.names.set(name, pattern);
    return [`${name} = ${printable(canonicalKey(pattern))}`];
  }

  private describe(pattern: PatternSpec): string[] {
    const key = `key       ${printable(canonicalKey(pattern))}`;
    try {
      const found = examples(pattern, { ...this.options, mode: 'full', count: EXAMPLES_SHOWN });
      if (found.length > 0) return [key, `matches   ${found.map((text) => inputText(text)).join(', ')}`];
      // It may still match a part of some input, as `(?<=a)b` does.
      const shortest = findDifference(pattern, /(?!)/, { ...this.options, mode: 'spans' });
      return [key, `shortest  ${shortest ? witnessText(shortest) : 'none: it never matches'}`];
    } catch (error) {
      if (!(error instanceof NonRegularError)) throw error;
      return [
        key,
        'It refers to a group with many values, so its matches are not listed. It can still be compared.',
      ];
    }
  }

  private command(name: string, word?: string): readonly string[] {
    const { options } = this;
    switch (name) {
      case ':mode':
        if (word) options.mode = oneOf(word, MODES, 'The mode');
        return [`Mode ${options.mode ?? 'spans'} compares ${MODE_SUBJECTS[options.mode ?? 'spans']}.`];
      case ':captures':
        if (word) options.captures = oneOf(word, ['on', 'off'], 'The word after :captures') === 'on';
        return [`In mode exec, groups ${options.captures === false ? 'do not count' : 'count'}.`];
      case ':dialect':
        if (word) options.dialect = dialectNamed(word, 'The dialect');
        return [`Patterns are read as ${options.dialect ?? 'js'}.`];
      case ':literal':
      case ':raw':
        if (word) {
          const isOn = oneOf(word, ['on', 'off'], `The word after ${name}`) === 'on';
          options.literal = name === ':literal' ? isOn : options.literal && !isOn;
          options.raw = name === ':raw' ? isOn : options.raw && !isOn;
        }
        return [
          `Patterns are read as ${options.literal ? 'code' : options.raw ? 'their own characters' : '/literals/ or bare sources'}.`,
        ];
      case ':names':
        return Array.from(this.names, ([own, pattern]) => `${own} = ${printable(canonicalKey(pattern))}`);
      case ':help':
        return HELP;
      case ':quit':
      case ':q':
        this.finished = true;
        return [];
      default:
        throw new UsageError(`There is no command ${name}; :help lists them`);
    }
  }
}

/** Outside JavaScript, a line has no place for flags but inline. `undefined` if they cannot go there. */
function asTyped({ source, flags, dialect }: PatternSpec): string | undefined {
  if (dialect === 'js') return `/${source || '(?:)'}/${flags}`;
  return /^[imsx]*$/.test(String(flags)) ? `${dialect}:${flags ? `(?${flags})` : ''}${source}` : undefined;
}
