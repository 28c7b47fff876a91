/** `java.util.regex`, as in JDK 17 and in JDK 25. */
import { perlSyntax, type PerlSyntax } from '../perl/syntax.js';
import { flagBits, JDK_25 } from './flags.js';
import { JavaParser, type JavaTree } from './parser.js';
import { programOf } from './program.js';
import { JavaScanner } from './scanner.js';
import { JavaTranslator } from './translator.js';

function release(name: string, flag: number): PerlSyntax {
  return perlSyntax({
    name,
    hasWholeMatch: true,
    bits: flagBits,
    parser: (source, bits, budget, locate) =>
      new JavaParser(new JavaScanner(source, bits | flag, budget, locate)),
    translator: (terms, _bits, locate) => new JavaTranslator(terms, 'code-point', locate),
    program: (tree: JavaTree, translator: JavaTranslator, _bits, purpose) =>
      programOf(tree, translator, purpose),
  });
}

export const java = release('java', 0);
export const java25 = release('java25', JDK_25);
