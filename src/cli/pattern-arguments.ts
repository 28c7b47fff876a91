/** How a command's arguments become patterns, with a warning for each sign that another reading was meant. */
import type { Command } from 'commander';
import type { PatternSpec } from '../dialects/index.js';
import { parseLiteral } from '../dialects/js/literal.js';
import { PatternSyntaxError } from '../errors.js';
import type { Mode } from '../ir/program.js';
import { callRefusal, readTyped, type Typed, type TypedReading } from '../sources/typed.js';
import type { PairFlags } from './flags.js';
import { commandWith, likelierCommand } from './next-command.js';
import { UsageError, warn, type Warning } from './output.js';
import { fileNameWarning, patternInFile } from './pattern-files.js';

const SIDES = ['a', 'b'] as const;

/** What a command answers: something that holds of spans unless a mode is given, something else, or the call as it is. */
export type Subject = 'spans' | 'other' | 'call';

export function patternsOf(command: Command, count: number, subject: Subject = 'spans'): PatternSpec[] {
  return readingsOf(command, count, subject).map(({ spec }) => spec);
}

/** Reads the first `count` arguments of a command. It throws where a verdict on them would mislead. */
export function readingsOf(command: Command, count: number, subject: Subject): TypedReading[] {
  const flags: PairFlags & { mode?: Mode } = command.opts();
  const names = command.args.slice(0, count);
  const sideOf = (i: number): Pick<Warning, 'side'> => (count > 1 ? { side: SIDES[i] } : {});

  const fileWarnings = names.flatMap((name, i) => {
    const message = flags.files || flags.raw ? undefined : fileNameWarning(name);
    return message ? { code: 'FILE_NAME', ...sideOf(i), message } : [];
  });
  if (fileWarnings.length > 0) warn(fileWarnings, commandWith(command, '--files'));

  if (flags.files && names.filter((name) => name === '-').length > 1) {
    throw new UsageError('Standard input can hold only one of the patterns.');
  }
  const typed = names.map((name, i): Typed => {
    const own = {
      dialect: [flags.dialectA, flags.dialectB][i] ?? flags.dialect ?? 'js',
      flags: [flags.flagsA, flags.flagsB][i] ?? flags.flags ?? '',
      literal: flags.literal,
      raw: flags.raw,
    };
    return { ...own, text: flags.files ? patternInFile(name, own) : name };
  });
  const readings = typed.map((each) => checkedReading(each, flags.mode));
  const refusal = callRefusal(readings, flags.mode, subject !== 'other');
  if (refusal) throw new UsageError(refusal);

  const isCallJudged = subject === 'call' && readings.every(({ method }) => method);
  const signs = readings
    .flatMap((reading, i) => reading.signs.map((sign) => ({ ...sign, i })))
    .filter(({ code, isOfCode }) => !(isCallJudged && isOfCode && code === 'WRAPPED'));
  const warnings = signs.map(({ code, i, message }) => ({ code, ...sideOf(i), message }));
  const next = warnings.length > 0 ? likelierCommand(command, typed, readings) : undefined;
  warn(warnings, next);
  const fatal = signs.find((sign) => sign.fatal);
  if (fatal) {
    throw new UsageError(
      `No answer: ${count > 1 ? SIDES[fatal.i] : 'the pattern'} matches nothing, because of what is wrapped around it. ` +
        (next ? 'Try the command below.' : 'Take that away.') +
        (flags.literal
          ? ''
          : ' --literal reads code of the dialect, and --raw insists on these very characters.'),
    );
  }
  return readings;
}

function checkedReading(typed: Typed, mode: Mode | undefined): TypedReading {
  const reading = readTyped(typed, mode);
  const { text } = typed;
  const ownFlags = reading.form === 'slashes' ? parseLiteral(text)!.flags : '';
  if (/[^dgimsuvy]/.test(ownFlags) && ownFlags.length > 2) {
    const reason = `This has the shape of a literal, but '${ownFlags}' are no flags. To take it as it stands, add --raw; for a route, --dialect`;
    throw new PatternSyntaxError(reason, { pattern: text, offset: text.length - ownFlags.length });
  }
  if (reading.hasFlags && typed.flags) {
    throw new UsageError(
      `${text} has flags of its own. Give them in one place${typed.literal ? '' : ', or add --raw'}.`,
    );
  }
  return reading;
}
