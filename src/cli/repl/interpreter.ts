/** The REPL's settings and names, and its answer to each line. It does no input or output itself. */
import type { Command } from 'commander';
import { canonicalKey } from '../../api/canonical-key.js';
import { findOverlap } from '../../api/find-overlap.js';
import { matches } from '../../api/matches.js';
import { complement } from '../../api/rewrite/complement.js';
import { intersect } from '../../api/rewrite/intersect.js';
import { subtract } from '../../api/rewrite/subtract.js';
import { dialectNamed, DIALECTS, type PatternSpec } from '../../dialects/index.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { NonRegularError, RegexEquivError } from '../../errors.js';
import { MODES } from '../../ir/program.js';
import { oneOf } from '../../one-of.js';
import { printable } from '../../printable.js';
import { exampleRows, type Row } from '../../report/examples.js';
import { matchLines } from '../../report/matches.js';
import { MODE_SUBJECTS } from '../../report/modes.js';
import { labelled, readingText, regExpText } from '../../report/pattern.js';
import { asRemark } from '../../report/remark.js';
import type { Style } from '../../report/style.js';
import { verdictOn } from '../../report/verdict.js';
import { witnessText } from '../../report/witness.js';
import { readSnippet } from '../../sources/snippet/index.js';
import { UsageError } from '../output.js';
import { troubleOf } from '../trouble.js';
import { type Job, jobOf } from './job.js';
import { IS_STRING, parseLine, type Vocabulary, wordsOf } from './line.js';
import { Reader, type ReplOptions } from './reader.js';

const HELP = `A pattern is a /literal/, a name, or its own characters; java:… and the like give its dialect.

A                     show what a pattern matches, and what it just misses
A == B                compare two patterns
A.test("text")        try a string; or :test A text
name = A              give a pattern a name
:safe A B             ask whether B can replace A
:complexity A         show how far it can backtrack, and a repair
:simplify A           shorten it
:convert DIALECT A    write it for another dialect
:subtract A B         write a regex for the rest; also :intersect A B, :complement A
:examples A           list matches; -n 50 for more
:diagram A > FILE.svg draw it; with no file, print Mermaid's text
:lint, :diff, :playground   as in a shell

:mode MODE            set what "the same" means: ${MODES.join(', ')}; or all
:captures off         in mode exec, compare the overall match alone; or on
:dialect NAME         set the dialect: ${DIALECTS.join(', ')}
:literal on           take patterns as code pasted from source, such as "\\\\d+"; or off
:raw on               take patterns as their own characters, even /…/ and "…"; or off
:names                list the named patterns
:help [COMMAND]       show this, or the flags of a command
:quit                 leave, as does Ctrl-D`.split('\n');

/** The commands that are the REPL's own, with the words that may follow each. */
const OWN_COMMANDS = new Map<string, readonly string[]>([
  ['mode', [...MODES, 'all']],
  ['captures', ['on', 'off']],
  ['dialect', DIALECTS],
  ['literal', ['on', 'off']],
  ['raw', ['on', 'off']],
  ...['test', 'safe', 'intersect', 'subtract', 'complement', 'names', 'help', 'quit'].map(
    (name): [string, string[]] => [name, []],
  ),
]);

/** Lines to print, and then perhaps a command to run. */
export interface Answer {
  readonly lines: readonly string[];
  readonly job?: Job;
}

export class Interpreter {
  finished = false;
  private readonly options: ReplOptions;
  private readonly names = new Map<string, PatternSpec>();

  /** `commands` are those of the program whose jobs it offers. */
  constructor(
    options: ReplOptions,
    private readonly style: Style,
    private readonly commands: readonly Command[],
  ) {
    this.options = { ...options, backreferences: true };
  }

  private get vocabulary(): Vocabulary {
    const commands = new Set([...OWN_COMMANDS.keys(), ...this.commands.map((command) => command.name())]);
    return { names: this.names, commands, isRoute: isRouteDialect(this.options.dialect ?? 'js') };
  }

  get prompt(): string {
    const { dialect = 'js', mode = '' } = this.options;
    return `${`${dialect === 'js' ? '' : dialect} ${mode}`.trim()}> `;
  }

  evaluate(line: string): Answer {
    const reader = new Reader(this.options, this.names, this.style);
    const notesBut = (isTold: (message: string) => boolean): string[] =>
      reader.notes.flatMap(({ line, ofPattern }) => (ofPattern && isTold(ofPattern) ? [] : line));
    try {
      const answer = this.answer(line.trim(), reader);
      if ('argv' in answer) return { lines: notesBut(() => true), job: answer };
      return { lines: [...answer, ...notesBut(() => false)] };
    } catch (error) {
      const { message } = troubleOf(error);
      return {
        lines: [`${this.style.bad('error:')} ${message}`, ...notesBut((own) => message.includes(own))],
      };
    }
  }

  /** The completions of the last word of a line, and that word. */
  complete(line: string): [string[], string] {
    const words = line.split(/[\s=]+/);
    const word = words[words.length - 1];
    const commands = words.length === 1 ? Array.from(this.vocabulary.commands, (name) => `:${name}`) : [];
    const own =
      words.length === 2 && words[0].startsWith(':') ? OWN_COMMANDS.get(words[0].slice(1)) : undefined;
    const choices = own?.length ? own : [...commands, ...this.names.keys()];
    return [choices.filter((choice) => choice.startsWith(word)), word];
  }

  private answer(text: string, reader: Reader): readonly string[] | Job {
    if (text === '') return [];
    const line = parseLine(text, this.vocabulary);
    switch (line.kind) {
      case 'command':
        return this.command(line.name, line.rest, reader);
      case 'name':
        return this.name(line.name, reader.patterns(line.pattern)[0]);
      case 'describe':
        return this.describe(reader.patterns(line.pattern)[0]);
      case 'compare': {
        const [a, b] = reader.patterns(...line.sides);
        return verdictOn(a, b, this.options, this.style).lines;
      }
    }
  }

  private name(name: string, pattern: PatternSpec): string[] {
    // An invalid pattern gets its error now.
    asRemark(this.options, (options) => matches(pattern, '', { ...options, mode: 'test' }));
    this.names.set(name, pattern);
    return [`${name} = ${this.shown(pattern)}`];
  }

  private shown(pattern: PatternSpec): string {
    return pattern.dialect === 'js' ? printable(canonicalKey(pattern)) : readingText(pattern, this.style);
  }

  private describe(pattern: PatternSpec): string[] {
    const rows = asRemark(this.options, (options): Row[] => {
      const mode = options.mode === 'test' ? 'test' : 'full';
      const rowsOf = (matching: boolean): Row[] => exampleRows(pattern, matching, { ...options, mode });
      const matching = rowsOf(true);
      if (matching.length > 0) return [...matching, ...rowsOf(false)];
      // It may still match a part of some input, as `(?<=a)b` does.
      const shortest = findOverlap([pattern], { ...options, mode: 'spans' });
      return [['matches', shortest ? `only inside other text, as in ${witnessText(shortest)}` : 'nothing']];
    });
    const key: Row = ['pattern', this.shown(pattern)];
    if (!(rows instanceof RegexEquivError)) return labelled([key, ...rows]);
    const why = rows instanceof NonRegularError ? 'It refers to a group with many values.' : rows.reason;
    return [...labelled([key]), `Its matches are not listed, but it can still be compared. ${why}`];
  }

  private test(rest: string, reader: Reader): string[] {
    const [pattern] = wordsOf(rest, this.vocabulary);
    const typed = rest.slice(pattern?.length).replace(/^,?\s*/, '');
    if (!pattern || !typed)
      throw new UsageError(':test takes a pattern and a string, as in :test /a+/ "caat"');
    const input = IS_STRING.test(typed) ? readSnippet(typed, 'js').source : typed;
    return matchLines(reader.patterns(pattern)[0], input, this.options, this.style);
  }

  private combine(
    name: 'intersect' | 'subtract' | 'complement',
    words: readonly string[],
    reader: Reader,
  ): string[] {
    const count = name === 'complement' ? 1 : 2;
    if (words.length !== count)
      throw new UsageError(`:${name} takes ${count === 1 ? 'one pattern' : 'two patterns'}.`);
    const [a, b] = reader.patterns(...words);
    const mode = this.options.mode === 'test' ? 'test' : 'full';
    const options = { ...this.options, mode } as const;
    const result =
      name === 'complement' ? complement(a, options) : { intersect, subtract }[name](a, b, options);
    const note = 'This is about whole strings. For regexes that are run with test, type :mode test first.';
    return [regExpText(result), ...(this.options.mode === undefined ? [this.style.faint(note)] : [])];
  }

  private command(name: string, rest: string, reader: Reader): readonly string[] | Job {
    const words = wordsOf(rest, this.vocabulary);
    if (name === 'test') return this.test(rest, reader);
    if (name === 'intersect' || name === 'subtract' || name === 'complement')
      return this.combine(name, words, reader);
    if (name === 'safe') return this.command('compare', `--safe ${rest}`, reader);
    if (name === 'help' && this.commands.some((command) => command.name() === rest))
      return { argv: [rest, '--help'] };
    const command = this.commands.find((one) => one.name() === name);
    if (!command) return this.setting(name, rest);
    return jobOf(command, words, this.options, reader);
  }

  private setting(name: string, word: string): readonly string[] {
    const { options } = this;
    switch (name) {
      case 'mode':
        if (word) options.mode = word === 'all' ? undefined : oneOf(word, MODES, 'The mode');
        return [
          options.mode
            ? `Mode ${options.mode} compares ${MODE_SUBJECTS[options.mode]}.`
            : 'A comparison shows all four modes.',
        ];
      case 'captures':
        if (word) options.captures = oneOf(word, ['on', 'off'], 'The word after :captures') === 'on';
        return [`In mode exec, groups ${options.captures === false ? 'do not count' : 'count'}.`];
      case 'dialect':
        if (word) options.dialect = dialectNamed(word, 'The dialect');
        return [`Patterns are read as ${options.dialect ?? 'js'}.`];
      case 'literal':
      case 'raw':
        if (word) {
          const isOn = oneOf(word, ['on', 'off'], `The word after :${name}`) === 'on';
          options.literal = name === 'literal' ? isOn : options.literal && !isOn;
          options.raw = name === 'raw' ? isOn : options.raw && !isOn;
        }
        return [
          `Patterns are read as ${options.literal ? 'code' : options.raw ? 'their own characters' : '/literals/, or else their own characters'}.`,
        ];
      case 'names':
        return Array.from(this.names, ([own, pattern]) => `${own} = ${this.shown(pattern)}`);
      case 'help':
        return HELP;
      case 'quit':
        this.finished = true;
        return [];
      default:
        throw new UsageError(`There is no command :${name}; :help lists them`);
    }
  }
}
