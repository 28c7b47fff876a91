import type { Command } from 'commander';
import { settingsOf } from '../../api/options.js';
import { type PatternSpec, SYNTAXES } from '../../dialects/index.js';
import type { Syntax } from '../../dialects/dialect.js';
import { TARGET_DIALECTS, type TargetDialect } from '../../dialects/printing/targets.js';
import { DIALECT_TITLES } from '../../dialects/titles.js';
import { printable } from '../../printable.js';
import type { Settings } from '../../proof/settings.js';
import { codeOf, isVisible } from '../../report/code.js';
import { inputText, legendFor, witnessText } from '../../report/witness.js';
import type { Change, Explanation } from '../../rewrite/convert/explain.js';
import { dialectOption, optionsFrom } from '../flags.js';
import { printLines, printNote, printResult, UsageError } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';
import { addRegExpFlags, printRegExp, type RegExpFlags } from '../regexp-command.js';

interface ConvertFlags extends RegExpFlags {
  to?: TargetDialect;
}

const EXAMPLES = String.raw`
With --literal, the result is code too, ready to paste. Without --to, it is a JavaScript regex, anchored in mode full.

Examples:
  regex-equiv convert --to python --literal '/^\d+$/'
  regex-equiv convert --to go --mode test '^/var/(?!www/)'
  regex-equiv convert --dialect java --mode full '(?i)\p{XDigit}++\s*'
  regex-equiv convert --dialect jaxrs '/groups/{id:\d+}'`;

const MAX_SHOWN = 60;
/** A port that is this much longer than its pattern is hard to review. */
const LONG = 200;

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a pattern for another dialect, proven equivalent')
    .argument('<pattern>', 'a pattern in the dialect that --dialect names')
    .addOption(dialectOption('--to', 'the dialect to write', TARGET_DIALECTS))
    .addHelpText('after', EXAMPLES);
  addRegExpFlags(command, 'spans if not given').action(run);
}

async function run(_argument: string, flags: ConvertFlags, command: Command): Promise<void> {
  const { to, json, dialect } = flags;
  const [spec] = patternsOf(command, 1, 'other');
  const settings = settingsOf(optionsFrom(flags));
  if (!to && !dialect) {
    throw new UsageError(
      `Name a dialect: --to for the one to write (${TARGET_DIALECTS.join(', ')}), or --dialect for the pattern's own.`,
    );
  }
  if (!to) return printAsRegExp(spec, settings, json);

  const { port } = await import('../../rewrite/convert/port.js');
  const { explainPort } = await import('../../rewrite/convert/explain.js');
  const ported = port(spec, to, settings);
  const explanation = explainPort(spec, ported, settings);
  const { source, flags: letters } = ported.pattern;
  if (json)
    printResult({
      source,
      flags: letters,
      dialect: to,
      changes: explanation.changes,
      naive: explanation.naive,
    });
  // A bare source has no way to show what is invisible.
  else if (flags.literal || to === 'js' || !isVisible(source, '\n\t'))
    printLines([codeOf(ported.pattern, to)]);
  else printLines([source, ...(letters ? [`flags: ${printable(letters)}`] : [])]);

  if (!json) {
    const lines = explanationLines(explanation, spec, to, settings, source === spec.source);
    const advice = source.length > spec.source.length + LONG ? [adviceOnLength(spec, to, source)] : [];
    process.stderr.write(`${[...lines, ...advice, ...legendFor(lines)].join('\n')}\n`);
  }
  if (ported.warning) printNote(ported.warning);
}

function adviceOnLength({ source, dialect }: PatternSpec, to: TargetDialect, port: string): string {
  const advice =
    to === 'go' && /\(\?<?[=!]/.test(source)
      ? 'Go has no lookarounds, so checking each with a regex of its own reads better.'
      : dialect === 'python'
        ? "Python's \\w, \\d and \\b know all of Unicode. If ASCII is enough, give the pattern the flag a (re.A)."
        : 'If the input on which a plain copy differs cannot occur, take the copy.';
  return `This port has ${port.length} characters. ${advice}`;
}

function explanationLines(
  { changes, naive }: Explanation,
  { dialect }: PatternSpec,
  to: TargetDialect,
  { mode }: Settings,
  isUnchanged: boolean,
): string[] {
  const title = DIALECT_TITLES[to];
  const shown = (text: string): string =>
    printable(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);
  const lineOf = ({ from, to: written, witness }: Change): string => {
    const effect = witness?.matchedBy === 'a' ? 'would not match' : 'would also match';
    const reason = witness?.input
      ? `in ${title}, ${shown(from)} ${effect} ${inputText(witness.input)}`
      : `${title} lacks this spelling, or reads it otherwise`;
    return `  ${shown(from)}  ${written ? `became  ${shown(written)}` : 'is left out'}  (${reason})`;
  };
  const { hasWholeMatch }: Syntax = SYNTAXES[to];
  return [
    `Proven equivalent in mode ${mode}${isUnchanged ? ', with the same source' : ''}${mode === 'spans' ? ': it matches the same text. For groups and replacing, use --mode exec' : ''}.`,
    ...(changes?.map(lineOf) ?? [
      `  It is written anew from its meaning${mode === 'exec' ? '' : ', and its groups may differ'}.`,
    ]),
    ...(naive ? [`Copied as it stands, with no other flags, it would differ on ${witnessText(naive)}.`] : []),
    ...(mode === 'full' && !hasWholeMatch
      ? [
          `${title} has no call that matches a whole input, so write it as ${to === 'js' ? '^(?:…)$' : '\\A(?:…)\\z'}.`,
        ]
      : []),
    ...(to === 'js' && dialect !== 'js' && (mode === 'exec' || mode === 'spans')
      ? ['To replace or find every match, JavaScript also needs the flag g.']
      : []),
  ];
}

async function printAsRegExp(
  spec: PatternSpec,
  settings: Settings,
  json: boolean | undefined,
): Promise<void> {
  const { convertToRegExp } = await import('../../rewrite/to-regexp.js');
  const { regexp, mode, sameMatches, warning } = convertToRegExp(spec, settings);
  printRegExp(regexp, json);
  if (warning) printNote(warning);
  if (sameMatches || mode === 'exec') return;
  const note = `This is equivalent in mode ${mode}, but is not proven to pick the same matches and groups, so it has no groups.`;
  process.stderr.write(`${note} --mode exec says more.\n`);
}
