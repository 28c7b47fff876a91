import type { PatternSpec } from '../dialects/index.js';
import { ask, loadEncoded } from './load.js';
import { Operands } from './operands.js';
import type { Settings } from './settings.js';
import { type Witness, witnessIn } from './witness.js';

/** A shortest input on which all the patterns have a match in common. */
export function shortestOverlap(specs: readonly PatternSpec[], settings: Settings): Witness | undefined {
  return ask(settings, (terms) => {
    const programs = specs.map((spec) => loadEncoded(terms, spec, settings));
    const operands = new Operands(terms, programs, settings);
    const found = operands.shortest('overlap', [...programs.keys()]);
    return found && witnessIn(operands, found, programs[0]);
  });
}
