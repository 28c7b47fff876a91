/** The term of each token of an Express route. That of a variable depends on the tokens around it. */
import { withOtherCases } from '../../charset/case-folding.js';
import { ALL, CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Combination, Token } from './express-parser.js';
import type { Parts } from './route.js';

/** One combination: the term, without captures, of each token in it, in their order. */
export type Spelling = ReadonlyMap<Token, Term>;

export class Speller {
  private readonly texts = new Map<string, Term>();

  constructor(
    private readonly parts: Parts,
    private readonly caseSensitive: boolean,
  ) {}

  /** path-to-regexp narrows a variable by its neighbours, so that its own regex backtracks little. */
  spell(combination: Combination): Spelling {
    const { terms } = this.parts;
    const either = (first: Term, second: Term): Term => terms.choice([first, second], true);
    const ahead = lookAhead(combination);
    const spelling = new Map<Token, Term>();
    const inSegment = new Set<Token['kind']>();
    let previous: Token['kind'] | undefined;
    /** The text since the previous variable, and that right after the latest wildcard. */
    let [since, afterWildcard] = ['', ''];

    terms.budget.allocate(60 * combination.length);
    combination.forEach((token, i) => {
      let term: Term;
      if (token.kind === 'optional') term = terms.empty;
      else if (token.kind === 'text') {
        term = this.text(token.text);
        since += token.text;
        if (previous === 'wildcard') afterWildcard += token.text;
        if (token.text.includes('/')) inSegment.clear();
      } else {
        if (token.kind === 'wildcard') {
          if (inSegment.has('wildcard')) term = this.without(since);
          else term = afterWildcard ? either(this.without(afterWildcard), this.without('/')) : this.without();
          afterWildcard = '';
        } else if (inSegment.has('wildcard')) term = this.without('/', since);
        else if (ahead[i].wildcard) term = this.without('/', ahead[i].text);
        else if (inSegment.has('parameter')) term = either(this.without('/', since), this.text(since));
        else term = this.without('/');
        inSegment.add((previous = token.kind));
        since = '';
      }
      spelling.set(token, term);
    });
    return spelling;
  }

  private text(text: string): Term {
    const { terms } = this.parts;
    terms.budget.spend(text.length);
    let term = this.texts.get(text);
    if (!term) {
      term = terms.sequence(text.split('').map((unit) => terms.set(this.equals(unit))));
      this.texts.set(text, term);
    }
    return term;
  }

  /** One or more characters, at none of which any of these texts starts. */
  private without(...texts: string[]): Term {
    const { parts } = this;
    const { terms } = parts;
    const units = CharSet.unionOf(texts.filter((text) => text.length === 1).map((unit) => this.equals(unit)));
    const guards = texts
      .filter((text) => text.length > 1)
      .map((text) => terms.lookahead(this.text(text), true));
    return parts.many(parts.join(...guards, terms.set(ALL['code-unit'].subtract(units))), 1);
  }

  private equals(unit: string): CharSet {
    const set = CharSet.of(unit.charCodeAt(0));
    return this.caseSensitive ? set : withOtherCases(set, 'code-unit');
  }
}

/** For each token, the text right after it, and whether a wildcard follows in its segment. */
function lookAhead(combination: Combination): { text: string; wildcard: boolean }[] {
  let after = { text: '', wildcard: false };
  const backwards = combination.toReversed().map((token) => {
    const own = after;
    if (token.kind === 'text') {
      after = { text: token.text + own.text, wildcard: own.wildcard && !token.text.includes('/') };
    } else if (token.kind !== 'optional')
      after = { text: '', wildcard: own.wildcard || token.kind === 'wildcard' };
    return own;
  });
  return backwards.reverse();
}
