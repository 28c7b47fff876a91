import { Dfa } from '../automata/lazy/dfa.js';
import { minimize } from '../automata/minimal/minimize.js';
import { pack } from '../automata/minimal/packed.js';
import type { PatternSpec } from '../dialects/index.js';
import { Language } from '../ir/passes/language.js';
import type { Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import { decoded } from '../proof/decode.js';
import { ask, inCodeUnits, loadEncoded } from '../proof/load.js';
import type { Settings } from '../proof/settings.js';
import { digest } from './digest.js';

/** Users store fingerprints: any change to what is hashed needs a new version. */
const VERSION = 'v1';

export function fingerprintOf(spec: PatternSpec, settings: Settings): string {
  return ask(settings, (terms) => {
    // A comparison takes code units and every `lastIndex` only if either side needs them. Here the other is unknown.
    const language = (program: Program): Term =>
      new Language(terms, inCodeUnits(terms, program), { everyLastIndex: true }).of(settings.mode);
    const own = loadEncoded(terms, spec, settings);
    const text = own.encoding?.bytewise ? decoded(terms, own, settings) : own;
    // A pattern that stops inside characters can equal only another that reads bytes.
    const root = text
      ? language(text)
      : terms.sequence([own.encoding!.possible(terms, own.unit), language(own)]);
    const heading = `${VERSION}-${settings.mode}`;
    return `${heading}-${digest(text ? heading : `${heading} bytes`, pack(minimize(Dfa.for(terms, 'code-unit', [root]), root)))}`;
  });
}
