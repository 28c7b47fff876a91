/** The flags that commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Options } from '../api/options.js';
import { DEFAULT_MAX_STATES, type Limits } from '../budget.js';
import { type Dialect, DIALECTS, findDialect } from '../dialects/index.js';
import { type Mode, MODES } from '../ir/program.js';

export interface PatternFlags extends Limits {
  dialect?: Dialect;
  flags?: string;
  raw?: boolean;
  literal?: boolean;
  files?: boolean;
}

export interface PairFlags extends PatternFlags {
  dialectA?: Dialect;
  dialectB?: Dialect;
  flagsA?: string;
  flagsB?: string;
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

export function modeOption(description: string, modes: readonly Mode[] = MODES): Option {
  return new Option('--mode <mode>', description).choices(modes);
}

export function dialectOption(
  flag = '--dialect',
  description = 'the syntax of patterns; js if not given',
  dialects = DIALECTS,
): Option {
  return new Option(`${flag} <dialect>`, description).choices(dialects).argParser((name) => {
    const dialect = findDialect(name);
    if (dialect && dialects.includes(dialect)) return dialect;
    throw new InvalidArgumentError(`Allowed choices are ${dialects.join(', ')}.`);
  });
}

export function addLimitFlags(command: Command): Command {
  return command
    .option('--max-states <n>', `the budget of a proof; ${DEFAULT_MAX_STATES} if not given`, wholeNumber(1))
    .option('--timeout-ms <n>', 'give up on a proof after this many milliseconds', wholeNumber(0));
}

/** How the text of a pattern is read. */
export function addReadingFlags(command: Command): Command {
  return command
    .option(
      '--literal',
      "take a pattern as code in its dialect's language: a string, a concatenation or a call",
    )
    .addOption(
      new Option('--raw', 'take a pattern as its own characters, even /…/ or "…"').conflicts('literal'),
    );
}

export function addFileFlag(command: Command): Command {
  return command.option(
    '--files',
    'read each pattern from the file that its argument names; - is standard input',
  );
}

/** The flags of `PatternFlags`. */
export function addPatternFlags(command: Command): Command {
  command
    .addOption(dialectOption())
    .option(
      '--flags <flags>',
      'the flags of a pattern that has none; for java and python also an int, or names such as DOTALL',
    );
  command.option('--backreferences', 'decide what can be proven of a pattern that has one');
  return addLimitFlags(addFileFlag(addReadingFlags(command)));
}

/** The flags of `PairFlags`. */
export function addPairFlags(command: Command): Command {
  return addPatternFlags(command)
    .addOption(dialectOption('--dialect-a', 'the syntax of the first pattern'))
    .addOption(dialectOption('--dialect-b', 'the syntax of the second pattern'))
    .option('--flags-a <flags>', 'the flags of the first pattern')
    .option('--flags-b <flags>', 'the flags of the second pattern');
}

/** The library's options among a command's flags. */
export function optionsFrom({ mode, captures, backreferences, maxStates, timeoutMs }: Options): Options {
  return { mode, captures, backreferences, maxStates, timeoutMs };
}
