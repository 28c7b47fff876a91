/** A REPL's command that is one of the program's: its words as a command line, with names and settings filled in. */
import type { Command } from 'commander';
import { findDialect } from '../../dialects/index.js';
import { parseLiteral } from '../../dialects/js/literal.js';
import { MODES } from '../../ir/program.js';
import { UsageError } from '../output.js';
import { IS_STRING } from './line.js';
import type { Reader, ReplOptions, Word } from './reader.js';

export interface Job {
  readonly argv: readonly string[];
  /** The file for its standard output. */
  readonly file?: string;
}

const PICTURE_FORMATS = new Map([
  ['svg', 'svg'],
  ['dot', 'dot'],
  ['gv', 'dot'],
  ['mmd', 'mermaid'],
]);

export function jobOf(
  command: Command,
  typed: readonly string[],
  settings: ReplOptions,
  reader: Reader,
): Job {
  const name = command.name();
  const takes = (flag: string): boolean => command.options.some(({ long }) => long === flag);
  const words = [...typed];
  if (!takes('--files') || words.includes('--help')) {
    if (words.includes('-')) throw new UsageError('Standard input is taken. Name a file instead of -.');
    return { argv: [name, ...words.map(unquoted)] };
  }
  const file = name === 'diagram' && words.at(-2) === '>' ? unquoted(words.splice(-2)[1]) : undefined;
  const { given, operands } = splitFlags(command, words);
  if (name === 'convert' && !given.has('--to')) takeTarget(operands, given);

  const defaults = new Map<string, string>();
  const modes = command.options.find(({ long }) => long === '--mode')?.argChoices;
  if (settings.mode && modes?.includes(settings.mode) && !given.has('--safe'))
    defaults.set('--mode', settings.mode);
  if (settings.captures === false) defaults.set('--no-captures', '');
  if (settings.maxStates !== undefined) defaults.set('--max-states', String(settings.maxStates));
  if (settings.timeoutMs !== undefined) defaults.set('--timeout-ms', String(settings.timeoutMs));
  if (!given.has('--no-cover')) defaults.set('--cover', '');
  defaults.set('--backreferences', '');
  // A picture is text on a terminal, and in a file what its name says.
  defaults.set('--format', file ? (PICTURE_FORMATS.get(file.split('.').at(-1)!) ?? 'svg') : 'mermaid');

  const texts = patternTexts(command, operands);
  const isPair = takes('--dialect-a');
  const flags = new Map([...defaults].filter(([flag]) => takes(flag)).concat([...given]));
  const lineWith = (operands: readonly string[]): Job => ({
    argv: [
      name,
      ...Array.from(flags, ([flag, value]) => (value ? `${flag}=${value}` : flag)),
      '--',
      ...operands,
    ],
    file,
  });
  if (given.has('--files')) return lineWith(texts.map(unquoted));

  const patterns = texts.map((text, i): Word => {
    const own = ['--dialect', '--flags'].flatMap((flag) => {
      const value = given.get(`${flag}-${'ab'[i]}`);
      return value ? [[flag, value] as const] : [];
    });
    // Single quotes, and any around a literal, are a shell's.
    const isQuoted = text.startsWith("'") || parseLiteral(unquoted(text)) !== undefined;
    const isExact = settings.literal || settings.raw;
    return { text: isQuoted && !isExact ? unquoted(text) : text, given: new Map([...given, ...own]) };
  });
  const mode = MODES.find((one) => one === flags.get('--mode'));
  // The command gets the patterns alone, so it cannot judge a call.
  const aboutSpans = name !== 'convert' && name !== 'complexity' && !given.has('--safe');
  const specs = reader.patternsOf(patterns, mode, aboutSpans);
  for (const flag of flags.keys()) if (/^--(?:dialect|flags|literal|raw)/.test(flag)) flags.delete(flag);
  specs.forEach((spec, i) => {
    const side = isPair ? `-${'ab'[i]}` : '';
    // With no dialect on either side, `convert` asks for one.
    if (spec.dialect !== 'js' || name !== 'convert') flags.set(`--dialect${side}`, spec.dialect);
    if (spec.flags) flags.set(`--flags${side}`, String(spec.flags));
  });
  flags.set('--raw', '');
  return lineWith(specs.map(({ source }) => source));
}

function splitFlags(command: Command, words: string[]): { given: Map<string, string>; operands: string[] } {
  const given = new Map<string, string>();
  const operands: string[] = [];
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === '--') return { given, operands: [...operands, ...words] };
    const [, flag, value] = /^(--[a-z][a-z-]*|-[a-z])(?:=(.*))?$/s.exec(word) ?? [];
    const option = flag && command.options.find(({ long, short }) => long === flag || short === flag);
    if (option) given.set(option.long!, unquoted(value ?? (option.required ? (words.shift() ?? '') : '')));
    else if (flag)
      throw new UsageError(`:${command.name()} has no flag ${flag}; :help ${command.name()} lists them`);
    else operands.push(word);
  }
  return { given, operands };
}

/** `:convert python A`, `:convert to python A` and `:convert A to python`. */
function takeTarget(operands: string[], given: Map<string, string>): void {
  const at = [operands.indexOf('to') + 1, operands.length - 1].find(
    (i) => operands.length > 1 && findDialect(operands[i] ?? ''),
  );
  if (at === undefined) return;
  given.set('--to', operands[at]);
  if (operands[at - 1] === 'to') operands.splice(at - 1, 2);
  else operands.splice(at, 1);
}

function patternTexts(command: Command, operands: readonly string[]): string[] {
  const { registeredArguments: expected } = command;
  const texts = operands.filter((word, i) => i !== 1 || !/^(?:[=!]==?|[-=]>)$/.test(word));
  if (texts.length >= expected.filter(({ required }) => required).length && texts.length <= expected.length)
    return texts;
  const count =
    expected.length === 1 ? 'one pattern' : expected[1].required ? 'two patterns' : 'one pattern or two';
  throw new UsageError(`This takes ${count}. Put slashes around one that has a space.`);
}

/** As a shell would have it. */
function unquoted(word: string): string {
  return IS_STRING.test(word) ? word.slice(1, -1) : word;
}
