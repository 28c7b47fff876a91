import type { Command } from 'commander';
import type { Options } from '../../api/options.js';
import { addPatternFlags, modeOption, optionsFrom } from '../flags.js';
import { Exit, printLines, printResult, styleFor } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';

const EXAMPLES = String.raw`
The exit status is 0 if the growth is linear, and 1 if it is not.

Examples:
  regex-equiv complexity '/^(\w+\s?)*$/'
  regex-equiv complexity --dialect java --mode full '(a+)+'`;

export function defineComplexity(program: Command): void {
  const command = program
    .command('complexity')
    .description('prove how far a pattern can backtrack, and repair a slow one')
    .argument('<pattern>', 'a literal such as /a+/i, or just its source')
    .addOption(
      modeOption(
        "full asks about a match of the whole input, as by Java's matches(); the others about a search",
      ),
    )
    .option('--json', 'print the growth as JSON')
    .addHelpText('after', EXAMPLES);
  addPatternFlags(command).action(run);
}

async function run(_argument: string, flags: Options & { json?: boolean }, command: Command): Promise<void> {
  const { costLines, costReport } = await import('../../report/complexity.js');
  const [pattern] = patternsOf(command, 1, 'other');
  const options = optionsFrom(flags);
  const report = costReport(pattern, options);
  const { complexity, strain, resumed, repair } = report;
  const { source, flags: letters } = repair?.regexp ?? {};
  if (flags.json)
    printResult({
      ...complexity,
      resumed,
      strain: strain && { worstCase: strain.cost.complexity.worstCase, n: strain.n },
      repair: repair && { source, flags: letters, ...repair.complexity },
    });
  else printLines(costLines(pattern, report, options, styleFor(process.stdout)));
  process.exitCode = complexity.growth === 'linear' ? Exit.Same : Exit.Different;
}
