/** JAX-RS `@Path`, as in Jakarta RESTful Web Services. The term reads a percent-encoded path. */
import { Budget } from '../../budget.js';
import { forEachTerm, type Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ANY, lineTerminators } from '../java/sets.js';
import { parseJaxrs } from './jaxrs-parser.js';
import { refuseQuery, withoutParameters } from './paths.js';
import { type PastedRegex, variablesOf } from './pieces.js';
import { type Framework, Groups, Parts, type Route, SLASH } from './route.js';

export const jaxrs: Framework = {
  translate(template, { terms }) {
    const parts = new Parts(terms, 'code-point');
    const { term, spansSegments, ...route } = translateTemplate(terms, parseJaxrs(template, terms.budget));
    // If no variable can read a slash, a template can end at one place only, so every match is as good as the first.
    const head = spansSegments ? firstMatch(parts, term) : term;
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
    return withoutParameters(path, spelled.join(' '));
  },
};

/** What a template takes off the front of a path, as that of a class does before its methods are tried. */
export function jaxrsPrefix(terms: Terms, regex: PastedRegex): Term {
  return firstMatch(new Parts(terms, 'code-point'), translateTemplate(terms, regex).term);
}

function translateTemplate(terms: Terms, regex: PastedRegex): Route & { spansSegments: boolean } {
  const groups = new Groups(terms, variablesOf(regex.pieces));
  const term = regex.translate(terms, groups);
  const slash = terms.character(SLASH);
  const others = (term.kind === 'sequence' ? term.items : [term]).filter((item) => item !== slash);
  let spansSegments = false;
  forEachTerm(others, (part) => (spansSegments ||= part.kind === 'set' && part.set.has(SLASH)));
  return { term, unit: 'code-point', names: groups.names, spansSegments };
}

/** The template is followed by `(/.*)?`, and what that takes is looked at only after the first match. */
function firstMatch(parts: Parts, template: Term): Term {
  const { terms } = parts;
  const tail = parts.join(parts.slash, parts.many(terms.set(ANY.subtract(lineTerminators(0)))));
  return terms.atomic(parts.join(template, terms.lookahead(parts.join(parts.optional(tail), parts.end))));
}
