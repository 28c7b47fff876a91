/** The flags that commands share, and how an argument becomes a pattern. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Options } from '../api/options.js';
import { DEFAULT_MAX_STATES, type Limits } from '../budget.js';
import { type Dialect, DIALECTS, type PatternSpec } from '../dialects/index.js';
import { parseLiteral } from '../dialects/js/literal.js';
import { PatternSyntaxError } from '../errors.js';
import { type Mode, MODES } from '../ir/program.js';
import { UsageError } from './output.js';

export interface PatternFlags extends Limits {
  dialect?: Dialect;
  flags?: string;
  raw?: boolean;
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
): Option {
  return new Option(`${flag} <dialect>`, description).choices(DIALECTS);
}

export function addLimitFlags(command: Command): Command {
  return command
    .option(
      '--max-states <n>',
      `the budget of a question; ${DEFAULT_MAX_STATES} if not given`,
      wholeNumber(1),
    )
    .option('--timeout-ms <n>', 'give up on a question after this many milliseconds', wholeNumber(0));
}

/** The flags of `PatternFlags`. */
export function addPatternFlags(command: Command): Command {
  command
    .addOption(dialectOption())
    .option(
      '--flags <flags>',
      'the flags of a bare source; for java also an int, or names such as CASE_INSENSITIVE',
    )
    .option('--raw', 'take /…/ as a bare source, not as a literal');
  return addLimitFlags(command);
}

/** The flags of `PairFlags`. */
export function addPairFlags(command: Command): Command {
  return addPatternFlags(command)
    .addOption(dialectOption('--dialect-a', 'the syntax of the first pattern'))
    .addOption(dialectOption('--dialect-b', 'the syntax of the second pattern'))
    .option('--flags-a <flags>', 'the flags of the first pattern')
    .option('--flags-b <flags>', 'the flags of the second pattern');
}

/** A JavaScript argument shaped `/source/flags` is a literal; anything else is a bare source. */
export function patternFrom(argument: string, { dialect = 'js', flags, raw }: PatternFlags): PatternSpec {
  const literal = dialect === 'js' && !raw ? parseLiteral(argument) : undefined;
  if (literal && /[^dgimsuvy]/.test(literal.flags) && literal.flags.length > 2) {
    const reason = `This has the shape of a literal, but '${literal.flags}' are no flags. For a bare source, add --raw; for a route, --dialect`;
    throw new PatternSyntaxError(reason, {
      pattern: argument,
      offset: argument.length - literal.flags.length,
    });
  }
  if (literal?.flags && flags) {
    throw new UsageError(`${argument} has flags of its own. Give them in one place, or add --raw.`);
  }
  return { source: literal?.source ?? argument, flags: literal?.flags || (flags ?? ''), dialect };
}

export function pairFrom(a: string, b: string, given: PairFlags): [PatternSpec, PatternSpec] {
  const { dialect, flags, raw } = given;
  return [
    patternFrom(a, { dialect: given.dialectA ?? dialect, flags: given.flagsA ?? flags, raw }),
    patternFrom(b, { dialect: given.dialectB ?? dialect, flags: given.flagsB ?? flags, raw }),
  ];
}

/** The library's options among a command's flags. */
export function optionsFrom({ mode, captures, maxStates, timeoutMs }: Options): Options {
  return { mode, captures, maxStates, timeoutMs };
}
