import { Dfa } from '../automata/dfa.js';
import { minimize } from '../automata/minimize.js';
import { pack } from '../automata/packed.js';
import { Language } from '../ir/language.js';
import { type Options, settingsOf, unlessIndex } from './arguments.js';
import { digest } from './digest.js';
import { ask, inCodeUnits, load } from './load.js';
import { type Pattern, specOf } from './pattern.js';

/** Users store fingerprints: any change to what is hashed needs a new version. */
const VERSION = 'v1';

/**
 * A short hash that is equal exactly when patterns are equivalent in the mode (`spans`, `full` or `test`),
 * whatever their flags or dialect.
 */
export function fingerprint(pattern: Pattern, options?: Options): string {
  const settings = settingsOf(unlessIndex(options), ['spans', 'full', 'test']);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  return ask(settings, (terms) => {
    // A comparison takes code units and every `lastIndex` only if either side needs them. Here the other is unknown.
    const program = inCodeUnits(terms, load(terms, spec, settings));
    const root = new Language(terms, program, { everyLastIndex: true }).of(settings.mode);
    const heading = `${VERSION}-${settings.mode}`;
    return `${heading}-${digest(heading, pack(minimize(Dfa.for(terms, 'code-unit', [root]), root)))}`;
  });
}
