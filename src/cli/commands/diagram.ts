import { type Command, Option } from 'commander';
import { MATCH_MODES } from '../../proof/minimal-dfa.js';
import type { DiagramOptions } from '../../report/diagram/diagram.js';
import { DEFAULT_MAX_EDGES } from '../../report/diagram/limits.js';
import { Exit, UsageError } from '../output.js';
import { addPairFlags, modeOption, type PairFlags, pairFrom, wholeNumber } from '../pattern-arguments.js';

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
    .argument('<a>', 'a literal such as /a+/i, or a bare source')
    .argument('[b]', 'another, to compare it with')
    .addOption(new Option('--format <format>', 'what to print').choices(Object.keys(WRITERS)).default('svg'))
    .addOption(modeOption('which inputs the automaton accepts; full if not given', MATCH_MODES))
    .option('--max-edges <n>', 'the largest automaton to draw', wholeNumber(0), DEFAULT_MAX_EDGES)
    .addHelpText('after', EXAMPLES);
  addPairFlags(command).action(run);
}

async function run(first: string, second: string | undefined, flags: Flags): Promise<void> {
  if (second === undefined && (flags.dialectB ?? flags.flagsB) !== undefined) {
    throw new UsageError('--dialect-b and --flags-b need a second pattern.');
  }
  const [a, b] = pairFrom(first, second ?? '', flags);
  const { diagramOf } = await import('../../report/diagram/diagram.js');
  const write = await WRITERS[flags.format]();
  const diagram = diagramOf(a, second === undefined ? undefined : b, flags);
  process.exitCode = diagram.panels[0].path ? Exit.Different : Exit.Same;
  process.stdout.write(write(diagram));
}
