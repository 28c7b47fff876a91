import { CommanderError } from 'commander';
import { MissingParserError, RegexEquivError } from '../errors.js';
import { printable } from '../printable.js';
import { UsageError } from './output.js';

/** What to tell the user of an error. Only a fault of ours shows a stack. */
export function troubleOf(error: unknown): { code: string; message: string } {
  const lines = (text: string): string => text.split('\n').map(printable).join('\n');
  if (error instanceof RegexEquivError) return error;
  if (error instanceof CommanderError) {
    return {
      code: 'USAGE',
      message: `${lines(error.message.replace(/^error: /, ''))}\nAdd --help for the usage.`,
    };
  }
  // The library reports a wrong argument as a `TypeError`.
  if (error instanceof UsageError || error instanceof TypeError)
    return { code: 'USAGE', message: lines(error.message) };
  if (error instanceof MissingParserError || (error instanceof Error && 'syscall' in error))
    return { code: 'IO', message: lines(error.message) };
  return {
    code: 'INTERNAL',
    message: `This is a fault in regex-equiv.\n${lines((error as Error).stack ?? String(error))}`,
  };
}
