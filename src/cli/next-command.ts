/** The command line that asks what the user more likely meant, ready to paste into a POSIX shell. */
import type { Command } from 'commander';
import { isValid } from '../diagnosis/signs.js';
import type { PatternSpec } from '../dialects/index.js';
import { PatternSyntaxError } from '../errors.js';
import { printable } from '../printable.js';
import { likelierReading, readTyped, type Typed, type TypedReading } from '../sources/typed.js';

const ABOUT_PATTERNS = /^--(?:dialect|flags|raw|literal|files)/;

/** The same command with one more flag. */
export function commandWith(command: Command, flag: string): string {
  return lineOf(command, [...givenFlags(command).flat(), flag], command.args);
}

/** The same command on the likelier reading of each pattern; `undefined` if none has one. */
export function likelierCommand(
  command: Command,
  typed: readonly Typed[],
  readings: readonly TypedReading[],
): string | undefined {
  const likelier = readings.map(likelierReading);
  // Whoever pasted one pattern from another language pasted both, unless the other says what it is.
  const language = likelier.find((spec, i) => spec && spec.dialect !== typed[i].dialect)?.dialect;
  const isSettled = (i: number): boolean =>
    readings[i].form !== 'bare' || typed[0].dialect !== typed.at(-1)!.dialect;
  if (likelier.every((spec) => !spec)) return undefined;
  const specs = readings.map(({ spec }, i) => {
    const meant = likelier[i] ?? spec;
    const alike =
      language && meant.dialect === spec.dialect && !isSettled(i) ? { ...meant, dialect: language } : meant;
    return isValid(alike) ? alike : meant;
  });

  const others = givenFlags(command)
    .filter(([flag]) => !ABOUT_PATTERNS.test(flag))
    .flat();
  const dialects = flagsBySide(
    '--dialect',
    specs.map(({ dialect }) => (dialect === 'js' ? '' : dialect)),
  );
  const isPasted = readings.some(({ signs }) =>
    signs.some(({ code }) => code === 'WRAPPED' || code === 'DOUBLED_BACKSLASHES'),
  );
  if (isPasted && typed.every((each, i) => !each.literal && isCodeFor(each, specs[i]))) {
    const flags = flagsBySide(
      '--flags',
      typed.map((each) => each.flags),
    );
    const files = command.opts().files ? ['--files'] : [];
    return lineOf(command, [...others, ...dialects, ...flags, ...files, '--literal'], command.args);
  }
  const flags = flagsBySide(
    '--flags',
    specs.map((spec) => (spec.dialect === 'js' ? '' : String(spec.flags))),
  );
  const patterns = specs.map(({ source, flags: own, dialect }) =>
    dialect === 'js' ? `/${source || '(?:)'}/${own}` : source,
  );
  return lineOf(
    command,
    [...others, ...dialects, ...flags],
    [...patterns, ...command.args.slice(specs.length)],
  );
}

/** Whether `--literal` reads the text as this pattern. */
function isCodeFor(typed: Typed, meant: PatternSpec): boolean {
  try {
    const { spec } = readTyped({ ...typed, dialect: meant.dialect, literal: true, raw: false });
    return spec.source === meant.source && String(spec.flags) === String(meant.flags);
  } catch (error) {
    if (error instanceof PatternSyntaxError) return false;
    throw error;
  }
}

function flagsBySide(flag: string, values: readonly string[]): string[] {
  if (values.every((value) => value === values[0])) return values[0] ? [flag, values[0]] : [];
  return values.flatMap((value, i) => (value ? [`${flag}-${'ab'[i]}`, value] : []));
}

/** Each flag that the user gave, with its value. */
function givenFlags(command: Command): string[][] {
  return command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .map((option) => [
      option.long!,
      ...(option.required ? [String(command.getOptionValue(option.attributeName()))] : []),
    ]);
}

function lineOf(command: Command, flags: readonly string[], operands: readonly string[]): string {
  const separator = operands.some((operand) => /^-./.test(operand)) ? ['--'] : [];
  const quote = (word: string): string =>
    /^[\w./-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
  return ['regex-equiv', command.name(), ...flags, ...separator, ...operands].map(quote).join(' ');
}
