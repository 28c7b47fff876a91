/** Parses the command line, runs one command, and turns whatever goes wrong into a message and a status. */
import { Command, CommanderError, type ParseOptionsResult } from 'commander';
import { COMMANDS } from './commands/index.js';
import { Exit, printResult, printWarnings, styleFor } from './output.js';
import { troubleOf } from './trouble.js';

const OPTION_SHAPE = /^(?:-[a-z]|--[a-z][\w-]*(?:=.*)?)$/is;

/** Takes `-?\d+` for a pattern, where commander would call it an unknown option. */
class PatternCommand extends Command {
  override createCommand(name?: string): Command {
    return new PatternCommand(name);
  }

  override parseOptions(argv: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(argv);
    if (!this.parent || unknown.some((argument) => OPTION_SHAPE.test(argument))) return { operands, unknown };
    return { operands: [...operands, ...unknown.filter((argument) => argument !== '--')], unknown: [] };
  }
}

export async function main(argv: readonly string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no trouble.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    process.exit(error.code === 'EPIPE' ? process.exitCode : Exit.Trouble);
  });
  const { version } = require('../../package.json') as { version: string };
  const program = new PatternCommand('regex-equiv')
    .description(
      'Prove whether two regular expressions mean the same, or see the shortest input that tells them apart.',
    )
    .version(version)
    .addHelpText('after', '\nExit status: 0 same or clean, 1 different or findings, 2 trouble.')
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  for (const define of COMMANDS) define(program);
  try {
    await program.parseAsync(argv, { from: 'user' });
  } catch (error) {
    const wasHelp = error instanceof CommanderError && /^commander\.(?:help|version)/.test(error.code);
    process.exitCode = wasHelp && error.exitCode === 0 ? Exit.Same : Exit.Trouble;
    if (!wasHelp) report(error, /(?:^| )--(?:json|format[ =]json)(?: |$)/.test(argv.join(' ')));
  }
  printWarnings();
}

function report(error: unknown, asJson: boolean): void {
  const { code, message } = troubleOf(error);
  if (asJson) return printResult({ error: { code, message } });
  process.stderr.write(`${styleFor(process.stderr).bad('error:')} ${message}\n`);
  printWarnings(message);
}
