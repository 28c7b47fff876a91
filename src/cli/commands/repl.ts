import type { Command } from 'commander';
import type { Options } from '../../api/options.js';
import { addLimitFlags, dialectOption, modeOption } from '../pattern-arguments.js';

export function defineRepl(program: Command): void {
  const command = program
    .command('repl')
    .description('explore patterns interactively')
    .addOption(modeOption('the mode to start in'))
    .addOption(dialectOption())
    .option('--no-captures', 'for exec, compare the overall match and not the groups');
  addLimitFlags(command).action(async (options: Options) => {
    const { runRepl } = await import('../repl/terminal.js');
    await runRepl(options);
  });
}
