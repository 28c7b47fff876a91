/** What a line typed into the REPL means, and what it answers. It does no input or output itself. */
import { canonicalKey } from '../../api/canonical-key.js';
import { examples } from '../../api/examples.js';
import { findDifference } from '../../api/find-difference.js';
import type { Options } from '../../api/options.js';
import { DIALECTS, type PatternSpec } from '../../dialects/index.js';
import { parseLiteral } from '../../dialects/js/literal.js';
import { NonRegularError } from '../../errors.js';
import { MODES } from '../../ir/program.js';
import { oneOf } from '../../one-of.js';
import { printable } from '../../printable.js';
import { MODE_SUBJECTS } from '../../report/modes.js';
import type { Style } from '../../report/style.js';
import { verdictOn } from '../../report/verdict.js';
import { inputText, witnessText } from '../../report/witness.js';
import { UsageError } from '../output.js';
import { troubleOf } from '../trouble.js';

const HELP = `A == B          compare two patterns; each is /a literal/, a name or a bare source
A               show a pattern's key and what it matches
name = /…/      give a pattern a name
java:…          a pattern in another dialect, which may be any of ${DIALECTS.join(', ')}
:mode MODE      set what "the same" means: ${MODES.join(', ')}
:captures off   in mode exec, compare the overall match alone; or on
:dialect NAME   set the dialect of patterns that name none
:names          list the named patterns
:help           show this
:quit           leave, as does Ctrl-D`.split('\n');

/** Each command, with the words that may follow it. */
const COMMANDS = new Map<string, readonly string[]>([
  [':mode', MODES],
  [':captures', ['on', 'off']],
  [':dialect', DIALECTS],
  [':names', []],
  [':help', []],
  [':quit', []],
]);

const EXAMPLES_SHOWN = 5;

export class Interpreter {
  finished = false;
  private readonly options: Options;
  private readonly names = new Map<string, PatternSpec>();

  constructor(
    options: Options,
    private readonly style: Style,
  ) {
    this.options = { ...options };
  }

  get prompt(): string {
    const { dialect = 'js', mode = 'spans' } = this.options;
    return `${dialect === 'js' ? '' : `${dialect} `}${mode}> `;
  }

  evaluate(line: string): readonly string[] {
    try {
      return this.answer(line.trim());
    } catch (error) {
      return [`${this.style.bad('error:')} ${troubleOf(error).message}`];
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
    if (naming) return this.name(naming[1], this.pattern(naming[2]));
    const sides = this.sidesOf(line);
    if (!sides) return this.describe(this.pattern(line));
    const { lines } = verdictOn(this.pattern(sides[0]), this.pattern(sides[1]), this.options, this.style);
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

  private pattern(text: string): PatternSpec {
    const named = this.names.get(text);
    if (named) return named;
    const prefix = DIALECTS.find((name) => text.startsWith(`${name}:`));
    const dialect = prefix ?? this.options.dialect ?? 'js';
    const source = prefix ? text.slice(prefix.length + 1) : text;
    return { source, flags: '', ...(dialect === 'js' && parseLiteral(source)), dialect };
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
      return [key, 'It has a backreference, so nothing more can be proven about it.'];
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
        if (word) options.dialect = oneOf(word, DIALECTS, 'The dialect');
        return [`Patterns are read as ${options.dialect ?? 'js'}.`];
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
