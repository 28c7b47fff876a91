/** Spring's `PathPattern`, as in Spring Framework 7.0. The term reads a path whose segments are decoded. */
import { toCodeUnitsFromAnywhere } from '../../ir/passes/code-units.js';
import type { Term } from '../../ir/term.js';
import { decodeSegments, encodeSegments, refuseQuery, spelledInGlob } from './paths.js';
import { type PastedRegex, type Variable, withinSegment } from './pieces.js';
import { type Framework, Groups, Parts } from './route.js';
import { type Element, parseSpring, variablesIn } from './spring-parser.js';

export const spring: Framework = {
  translate(template, { terms, reading }) {
    const elements = parseSpring(template, terms.budget);
    const groups = new Groups(terms, elements.flatMap(variablesIn));
    // Among plain text, `?` is one UTF-16 unit.
    const readsUnits = elements.some((element) => element.kind === 'text' && element.text.includes('?'));
    const parts = new Parts(terms, readsUnits ? 'code-unit' : 'code-point');
    const translator = new Translator(parts, groups, reading?.standIn);
    const term = terms.sequence(elements.map((element, i) => translator.element(element, elements[i + 1])));
    // The empty path is turned away before any element but `**` sees it.
    const needsInput = term.minLength === 0 && elements.length > 0 && elements[0].kind !== 'segments';
    return {
      term: needsInput ? parts.join(terms.lookahead(parts.any), term) : term,
      unit: parts.unit,
      names: groups.names,
    };
  },

  read(template, path) {
    refuseQuery(path, spelledInGlob(template));
    return decodeSegments(path);
  },

  write: encodeSegments,
};

class Translator {
  constructor(
    private readonly parts: Parts,
    private readonly groups: Groups<Variable>,
    private readonly standIn: number | undefined,
  ) {}

  element(element: Element, next: Element | undefined): Term {
    const { parts, groups } = this;
    switch (element.kind) {
      case 'slash':
        return parts.slash;
      case 'text':
        return this.text(element.text);
      case 'star':
        return parts.many(parts.notSlash, next ? 1 : 0);
      case 'segments': {
        const body = next ? parts.many(parts.any, 0, 'lazy') : parts.rest();
        return element.variable ? groups.capture(element.variable, body) : body;
      }
      case 'variable': {
        const [variable] = variablesIn(element);
        if (variable.regexOffset === undefined)
          return groups.capture(variable, parts.many(parts.notSlash, 1));
        return parts.nonEmpty(this.segment(element.regex));
      }
      case 'mixed': {
        const term = this.segment(element.regex);
        if (term.minLength > 0 || (!next && variablesIn(element).length > 0)) return parts.nonEmpty(term);
        return parts.join(term, this.afterEmptySegment(next));
      }
    }
  }

  private text(text: string): Term {
    const { terms, unit, any } = this.parts;
    const characters = unit === 'code-unit' ? text.split('') : [...text];
    const items = characters.map((character) =>
      character === '?' ? any : terms.character(character.codePointAt(0)!),
    );
    return withinSegment(terms, terms.sequence(items), this.standIn);
  }

  private segment(regex: PastedRegex): Term {
    const { terms, unit } = this.parts;
    const term = withinSegment(terms, regex.translate(terms, this.groups), this.standIn);
    return unit === 'code-unit' ? toCodeUnitsFromAnywhere(terms, term) : term;
  }

  /**
   * Spring has no empty segments. A mixed one that meets a slash in their place matches the empty text,
   * and uses up that slash: `/{a}{b}/x` matches `///x`, and not `//x`.
   */
  private afterEmptySegment(next: Element | undefined): Term {
    const { parts } = this;
    const { terms, notSlash, slash } = parts;
    const skipped = next?.kind === 'slash' ? slash : terms.choice([slash, parts.end], true);
    const wasEmpty = parts.join(terms.lookbehind(notSlash, true), skipped);
    return terms.choice([terms.lookbehind(notSlash), wasEmpty], true);
  }
}
