import type { Command } from 'commander';
import { settingsOf } from '../../api/options.js';
import { TARGET_DIALECTS } from '../../dialects/printing/targets.js';
import { DIALECT_TITLES } from '../../dialects/titles.js';
import { unseenDifference } from '../../report/anchors.js';
import { inputText } from '../../report/witness.js';
import { optionsFrom } from '../flags.js';
import { printNote } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';
import { addRegExpFlags, printRegExp, type RegExpFlags } from '../regexp-command.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv simplify '/[0-9][0-9]*(?:px|em|px)/g'
  regex-equiv simplify --mode test '/^(\w|\d)+$/'`;

export function defineSimplify(program: Command): void {
  const command = program
    .command('simplify')
    .description('shorten a pattern, by rewrites that are proven to change nothing')
    .argument('<pattern>', 'a literal such as /a+/i, or just its source')
    .addHelpText('after', EXAMPLES);
  addRegExpFlags(command, 'if not given, both spans and exec').action(run);
}

async function run(_argument: string, flags: RegExpFlags, command: Command): Promise<void> {
  const { simplified } = await import('../../rewrite/simplify.js');
  const [pattern] = patternsOf(command, 1);
  const options = optionsFrom(flags);
  const modes = flags.mode ? [flags.mode] : (['spans', 'exec'] as const);
  const claims = modes.map((mode) => settingsOf({ ...options, mode }));
  const { regexp: result, warning, note } = simplified(pattern, claims);
  printRegExp(result, flags.json);
  if (note) process.stderr.write(`${note}\n`);
  if (warning) printNote(warning);
  const target = TARGET_DIALECTS.find((one) => one === pattern.dialect && one !== 'js');
  if (target && !flags.json) {
    printNote(
      `This is a JavaScript regex, which ${DIALECT_TITLES[target]} may read otherwise. To port it back, use convert --to ${target}.`,
    );
  }
  const input =
    flags.mode === 'full' && !flags.json ? unseenDifference(pattern, result, options)?.input : undefined;
  if (input === undefined) return;
  printNote(
    `Mode full cannot see anchors, so this is the same only where it must match a whole input: test differs on ${inputText(input)}. ` +
      'For a regex that is run with test, use --mode test.',
  );
}
