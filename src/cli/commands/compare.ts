import { type Command, Option } from 'commander';
import { compare } from '../../api/compare.js';
import type { Options } from '../../api/options.js';
import { rewriteArguments } from '../../api/pattern.js';
import { safetyLines } from '../../report/safety.js';
import { verdictOn } from '../../report/verdict.js';
import { explainRewrite } from '../../rewrite/check.js';
import { addPairFlags, modeOption, optionsFrom } from '../flags.js';
import { Exit, printLines, printResult, styleFor } from '../output.js';
import { readingsOf } from '../pattern-arguments.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv compare '/^\d+(\.\d+)?$/' '/^\d*\.?\d+$/'
  regex-equiv compare --safe '/<.+>/' '/<.+?>/'
  regex-equiv compare --literal --dialect java '"\\d+"' '"[0-9]++"'
  regex-equiv compare --mode exec '/a|ab/' '/ab|a/'
  regex-equiv compare --dialect-a java '^\s+$' '/^\s+$/'`;

export function defineCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('prove two patterns equivalent, or show inputs that tell them apart')
    .argument('<a>', 'a literal such as /a+/i, or just its source')
    .argument('<b>', 'another')
    .addOption(
      modeOption('what "the same" means; if not given, all four are shown, and spans sets the exit status'),
    )
    .addOption(
      new Option('--safe', 'ask whether b can stand wherever a did; exit with 1 if not').conflicts('mode'),
    )
    .option('--no-captures', 'compare the overall match and not the groups')
    .option('--no-complexity', 'leave out how the steps of each side grow')
    .option('--json', 'print the comparison as JSON')
    .addHelpText('after', EXAMPLES);
  addPairFlags(command).action(() => run(command));
}

function run(command: Command): void {
  const flags: Options & { json?: boolean; safe?: boolean } = command.opts();
  const readings = readingsOf(command, 2, flags.safe ? 'call' : 'spans');
  const [a, b] = readings.map(({ spec }) => spec);
  const options = { ...optionsFrom(flags), complexity: flags.complexity };
  const style = styleFor(process.stdout);
  let same: boolean;
  if (flags.safe) {
    const [before, after, settings] = rewriteArguments(a, b, options);
    const [{ method }, other] = readings;
    const anchoring = method === other.method && method !== 'search' ? method : undefined;
    const explained = explainRewrite(before, after, { ...settings, anchoring });
    if (flags.json) printResult(explained.check);
    else printLines(safetyLines(a, b, explained, options, style, anchoring));
    same = explained.check.safe;
  } else if (flags.json) {
    const comparison = compare(a, b, options);
    printResult(comparison);
    same = comparison.relation === 'equivalent';
  } else {
    const verdict = verdictOn(a, b, options, style);
    printLines(verdict.lines);
    same = verdict.equivalent;
    const isAssumed =
      command.args.every((text) => !text.startsWith('/')) && !command.opts().literal && !command.opts().files;
    if (
      same &&
      isAssumed &&
      ['dialect', 'dialectA', 'dialectB'].every((name) => !command.getOptionValue(name))
    ) {
      printLines([style.faint('Other languages read some patterns differently: name yours with --dialect.')]);
    }
  }
  process.exitCode = same ? Exit.Same : Exit.Different;
}
