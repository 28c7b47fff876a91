/** `java.util.regex`, as in JDK 17. */
import { Budget } from '../../budget.js';
import type { Syntax } from '../dialect.js';
import { flagBits } from './flags.js';
import { parse } from './parser.js';
import { programOf } from './program.js';
import type { Locate } from './scanner.js';

function within(source: string): Locate {
  return (offset) => ({ pattern: source, offset });
}

export const java: Syntax = {
  hasWholeMatch: true,
  key: ({ source, flags }) => `java:${flagBits(flags)}:${source}`,
  translate({ source, flags }, purpose) {
    const locate = within(source);
    return programOf(parse(source, flagBits(flags), purpose.terms.budget, locate), purpose, locate);
  },
  alternations: ({ source, flags }) =>
    parse(source, flagBits(flags), new Budget(), within(source)).alternations,
};
