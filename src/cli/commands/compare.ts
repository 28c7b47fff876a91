import type { Command } from 'commander';
import { compare } from '../../api/compare.js';
import type { Options } from '../../api/options.js';
import { verdictOn } from '../../report/verdict.js';
import { Exit, printJson, printLines, styleFor } from '../output.js';
import { addPairFlags, modeOption, optionsFrom, type PairFlags, pairFrom } from '../pattern-arguments.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv compare '/^\d+(\.\d+)?$/' '/^\d*\.?\d+$/'
  regex-equiv compare --mode exec '/a|ab/' '/ab|a/'
  regex-equiv compare --dialect-a java '^\s+$' '/^\s+$/'`;

export function defineCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('prove two patterns equivalent, or show inputs that tell them apart')
    .argument('<a>', 'a literal such as /a+/i, or a bare source')
    .argument('<b>', 'another')
    .addOption(modeOption('what "the same" means; if not given, spans, with a remark on exec'))
    .option('--no-captures', 'for exec, compare the overall match and not the groups')
    .option('--json', 'print the comparison as JSON')
    .addHelpText('after', EXAMPLES);
  addPairFlags(command).action(run);
}

function run(first: string, second: string, flags: PairFlags & Options & { json?: boolean }): void {
  const [a, b] = pairFrom(first, second, flags);
  let equivalent: boolean;
  if (flags.json) {
    const comparison = compare(a, b, optionsFrom(flags));
    printJson(comparison);
    equivalent = comparison.relation === 'equivalent';
  } else {
    const verdict = verdictOn(a, b, optionsFrom(flags), styleFor(process.stdout));
    printLines(verdict.lines);
    equivalent = verdict.equivalent;
  }
  process.exitCode = equivalent ? Exit.Same : Exit.Different;
}
