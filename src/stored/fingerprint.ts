import { Dfa } from '../automata/lazy/dfa.js';
import { minimize } from '../automata/minimal/minimize.js';
import { pack } from '../automata/minimal/packed.js';
import type { PatternSpec } from '../dialects/index.js';
import { Language } from '../ir/passes/language.js';
import { ask, inCodeUnits, load } from '../proof/load.js';
import type { Settings } from '../proof/settings.js';
import { digest } from './digest.js';

/** Users store fingerprints: any change to what is hashed needs a new version. */
const VERSION = 'v1';

export function fingerprintOf(spec: PatternSpec, settings: Settings): string {
  return ask(settings, (terms) => {
    // A comparison takes code units and every `lastIndex` only if either side needs them. Here the other is unknown.
    const program = inCodeUnits(terms, load(terms, spec, settings));
    const root = new Language(terms, program, { everyLastIndex: true }).of(settings.mode);
    const heading = `${VERSION}-${settings.mode}`;
    return `${heading}-${digest(heading, pack(minimize(Dfa.for(terms, 'code-unit', [root]), root)))}`;
  });
}
