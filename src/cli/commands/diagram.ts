import { type Command, Option } from 'commander';
import { MATCH_MODES } from '../../proof/minimal-dfa.js';
import { unseenDifference, unseenDifferenceText } from '../../report/anchors.js';
import type { DiagramOptions } from '../../report/diagram/diagram.js';
import { MAX_EDGES_IN_DOT } from '../../report/diagram/limits.js';
import { addPairFlags, modeOption, optionsFrom, type PairFlags, wholeNumber } from '../flags.js';
import { Exit, printNote, UsageError } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';

const WRITERS = {
  svg: async () => (await import('../../report/diagram/svg.js')).svgOf,
  dot: async () => (await import('../../report/diagram/dot.js')).dotDiagramOf,
  mermaid: async () => (await import('../../report/diagram/mermaid.js')).mermaidOf,
};

const EXAMPLES = String.raw`
Examples:
  regex-equiv diagram '/\d+(\.\d+)?/' > number.svg
  regex-equiv diagram '/\d+(\.\d+)?/' '/\d*\.?\d+/' > both.svg
  regex-equiv diagram --format dot '/(ab)*c/' | dot -Tpng > abc.png`;

interface Flags extends PairFlags, DiagramOptions {
  format: keyof typeof WRITERS;
}

export function defineDiagram(program: Command): void {
  const command = program
    .command('diagram')
    .description('draw the minimal automaton of a pattern, or of two with the path that tells them apart')
    .argument('<a>', 'a literal such as /a+/i, or just its source')
    .argument('[b]', 'another, to compare it with')
    .addOption(new Option('--format <format>', 'what to print').choices(Object.keys(WRITERS)).default('svg'))
    .addOption(modeOption('which inputs the automaton accepts; full if not given', MATCH_MODES))
    .option(
      '--max-edges <n>',
      'draw all of an automaton up to this size, and refuse a larger one',
      wholeNumber(0),
    )
    .addHelpText('after', EXAMPLES);
  addPairFlags(command).action(run);
}

async function run(
  _first: string,
  second: string | undefined,
  flags: Flags,
  command: Command,
): Promise<void> {
  if (second === undefined && (flags.dialectB ?? flags.flagsB) !== undefined) {
    throw new UsageError('--dialect-b and --flags-b need a second pattern.');
  }
  const [a, b] = patternsOf(command, second === undefined ? 1 : 2);
  const { diagramOf } = await import('../../report/diagram/diagram.js');
  const write = await WRITERS[flags.format]();
  const maxEdges = flags.maxEdges ?? (flags.format === 'dot' ? MAX_EDGES_IN_DOT : undefined);
  const diagram = diagramOf(a, b, { ...flags, maxEdges });
  const differ = diagram.witness !== undefined;
  process.exitCode = differ ? Exit.Different : Exit.Same;
  process.stdout.write(write(diagram));
  const unseen = b && flags.mode !== 'test' && !differ && unseenDifference(a, b, optionsFrom(flags));
  if (unseen) printNote(`${unseenDifferenceText(unseen)} To draw that, add --mode test.`);
}
