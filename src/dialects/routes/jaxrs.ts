/** JAX-RS `@Path`, as in Jakarta RESTful Web Services. The term reads a percent-encoded path. */
import { Budget } from '../../budget.js';
import { forEachTerm, type Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ANY, lineTerminators } from '../java/sets.js';
import { parseJaxrs } from './jaxrs-parser.js';
import { normalizeEncoded, refuseQuery } from './paths.js';
import { type PastedRegex, variablesOf } from './pieces.js';
import { type Framework, Groups, Parts, type Route, SLASH } from './route.js';

export const jaxrs: Framework = {
  translate(template, { terms }) {
    const parts = new Parts(terms, 'code-point');
    const { term, slashes, ...route } = translateTemplate(terms, parseJaxrs(template, terms.budget));
    // With its slashes fixed, a template can end at one place only, so every match is as good as the first.
    const head = slashes === 'fixed' ? term : firstMatch(parts, term);
    // A path is never empty, so the template `/` needs its slash.
    const ending = head === terms.empty ? parts.slash : parts.optional(parts.slash);
    return { ...route, term: parts.join(head, ending) };
  },

  read(template, path) {
    refuseQuery(path, '');
    if (!/[%;]/.test(path)) return { text: path };
    const { pieces } = parseJaxrs(template, new Budget());
    const spelled = pieces.map((piece) =>
      piece.kind === 'text' ? piece.text : piece.regex.replaceAll(';', ''),
    );
    return normalizeEncoded(path, spelled.join(' '));
  },
};

/** What a template takes off the front of a path, as that of a class does before its methods are tried. */
export function jaxrsPrefix(terms: Terms, regex: PastedRegex): Term {
  return firstMatch(new Parts(terms, 'code-point'), translateTemplate(terms, regex).term);
}

function translateTemplate(terms: Terms, regex: PastedRegex): Route & { slashes: 'fixed' | 'free' } {
  const groups = new Groups(terms, variablesOf(regex.pieces));
  const term = regex.translate(terms, groups);
  const slash = terms.character(SLASH);
  const others = (term.kind === 'sequence' ? term.items : [term]).filter((item) => item !== slash);
  let free = false;
  forEachTerm(others, (part) => (free ||= part.kind === 'set' && part.set.has(SLASH)));
  return { term, unit: 'code-point', names: groups.names, slashes: free ? 'free' : 'fixed' };
}

/** The template is followed by `(/.*)?`, and what that takes is looked at only after the first match. */
function firstMatch(parts: Parts, template: Term): Term {
  const { terms } = parts;
  const tail = parts.join(parts.slash, parts.many(terms.set(ANY.subtract(lineTerminators(0)))));
  return terms.atomic(parts.join(template, terms.lookahead(parts.join(parts.optional(tail), parts.end))));
}
