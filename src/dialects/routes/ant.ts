/** Spring's `AntPathMatcher`, as in Spring Framework 7.0. */
import type { Budget } from '../../budget.js';
import { PatternSyntaxError } from '../../errors.js';
import type { Term } from '../../ir/term.js';
import { Flag } from '../java/flags.js';
import { globPieces } from './glob.js';
import { refuseQuery, spelledInGlob } from './paths.js';
import { PastedRegex, variablesOf, withinSegment } from './pieces.js';
import { type Framework, Groups, Parts } from './route.js';

interface Segment {
  readonly text: string;
  /** Absent for `**`. */
  readonly regex?: PastedRegex;
}

/** Empty segments are dropped, in templates and paths alike. */
function parseAnt(template: string, budget: Budget): Segment[] {
  budget.read(template);
  return Array.from(template.matchAll(/[^/]+/g), ({ 0: text, index }) => {
    if (text === '**') return { text };
    const pieces = globPieces(text, index);
    const regex = new PastedRegex(template, pieces, Flag.DOTALL, budget);
    regex.forbidInnerGroups();
    const starred = variablesOf(pieces).find(({ name }) => name.startsWith('*'));
    if (!starred) return { text, regex };
    const reason = 'AntPathMatcher has no {*name}; that belongs to the dialect spring';
    throw new PatternSyntaxError(reason, { pattern: template, offset: starred.offset });
  });
}

export const ant: Framework = {
  translate(template, { terms }) {
    const segments = parseAnt(template, terms.budget);
    const groups = new Groups(terms, variablesOf(segments.flatMap(({ regex }) => regex?.pieces ?? [])));
    const parts = new Parts(terms, 'code-point');
    const [slashes, word] = [parts.many(parts.slash, 1), parts.many(parts.notSlash, 1)];
    const absolute = template.startsWith('/');
    const ending = template.endsWith('/') ? slashes : terms.empty;

    const items: Term[] = absolute ? [slashes] : [];
    /** Whether the items end with a segment, so that slashes must come before another. */
    let inSegment = false;
    segments.forEach(({ text, regex }, i) => {
      const isLast = i === segments.length - 1;
      if (!regex) {
        if (!isLast) return;
        if (inSegment) items.push(parts.rest());
        else if (absolute) items[0] = parts.join(parts.slash, parts.many(parts.any));
        else items.push(parts.optional(parts.join(parts.notSlash, parts.many(parts.any))));
        return;
      }
      if (inSegment) items.push(slashes);
      // Lazy, since a run of segments between two `**` takes the leftmost place.
      if (segments[i - 1]?.text === '**') items.push(parts.many(parts.join(word, slashes), 0, 'lazy'));
      const segment = parts.nonEmpty(withinSegment(terms, regex.translate(terms, groups)));
      const term = isLast ? parts.join(segment, ending) : segment;
      // A last `*` also stands for no segment after a slash, unless the matcher has met a `**`.
      const mayLack = isLast && text === '*' && (absolute || i > 0) && segments.every((other) => other.regex);
      items.push(mayLack ? parts.optional(term) : term);
      inSegment = true;
    });
    return { term: terms.sequence(items), unit: parts.unit, names: groups.names };
  },

  read(template, path) {
    refuseQuery(path, spelledInGlob(template));
    return { text: path };
  },
};
