import type { Command } from 'commander';
import { addLimitFlags, addReadingFlags, dialectOption, modeOption } from '../flags.js';
import type { ReplOptions } from '../repl/reader.js';

export function defineRepl(program: Command): void {
  const command = program
    .command('repl')
    .description('explore patterns interactively')
    .addOption(modeOption('the mode to start in'))
    .addOption(dialectOption())
    .option('--no-captures', 'for exec, compare the overall match and not the groups');
  addLimitFlags(addReadingFlags(command)).action(async (options: ReplOptions) => {
    const { runRepl } = await import('../repl/terminal.js');
    await runRepl(
      options,
      program.commands.filter((other) => other !== command),
    );
  });
}
