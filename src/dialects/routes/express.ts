/**
 * Express 5 routes, as path-to-regexp 8.4 matches them: one alternative for each combination of optional parts.
 *
 * That puts a variable in many alternatives, while a JavaScript regex can name a group only once. So where
 * it can be, the term is given the shape of the template, with lookarounds that keep the alternatives' order.
 */
import { Budget } from '../../budget.js';
import type { Term } from '../../ir/term.js';
import { isVariable, parseExpress, type Template, type Token, type Variable } from './express-parser.js';
import { Speller, type Spelling } from './express-tokens.js';
import { refuseQuery } from './paths.js';
import { type Framework, Groups, Parts, type Route, type Setting } from './route.js';

/** The settings of an Express router. */
export interface Routing {
  readonly caseSensitive: boolean;
  /** Whether an extra slash at the end is turned away. */
  readonly strict: boolean;
}

export const express: Framework = {
  translate: (template, setting) =>
    translateExpress(template, setting, { caseSensitive: false, strict: false }),

  read(template, path) {
    if (/[?#]/.test(path)) {
      const [tokens] = parseExpress(template, new Budget()).combinations;
      refuseQuery(path, tokens.map((token) => (token.kind === 'text' ? token.text : '')).join(''));
    }
    return { text: path };
  },
};

export function translateExpress(
  source: string,
  { terms, captures, reading }: Setting,
  routing: Routing,
): Route {
  const parts = new Parts(terms, 'code-unit');
  const shaper = new Shaper(parts, parseExpress(source, terms.budget), routing);
  const term = reading ? shaper.alternatives() : shaper.shaped(captures);
  return { term: parts.join(term, shaper.ending), unit: parts.unit, names: shaper.groups.names };
}

class Shaper {
  readonly groups: Groups<Variable>;
  readonly ending: Term;
  private readonly variables: readonly Variable[];
  private readonly spellings: readonly Spelling[];

  constructor(
    private readonly parts: Parts,
    private readonly template: Template,
    { caseSensitive, strict }: Routing,
  ) {
    const speller = new Speller(parts, caseSensitive);
    this.spellings = template.combinations.map((combination) => speller.spell(combination));
    this.variables = template.combinations[0].filter(isVariable);
    this.groups = new Groups(parts.terms, this.variables);
    this.ending = strict ? parts.terms.empty : parts.optional(parts.slash);
  }

  /** The term as path-to-regexp has it. */
  alternatives(): Term {
    const { terms } = this.parts;
    const indexes = new Map(this.groups.names.map((name, i) => [name, i + 1]));
    const alternatives = this.spellings.map((spelling) => {
      const last = new Map([...spelling.keys()].filter(isVariable).map((token) => [token.name, token]));
      const items = Array.from(spelling, ([token, term]) =>
        isVariable(token) && last.get(token.name) === token
          ? terms.capture(term, indexes.get(token.name)!)
          : term,
      );
      return terms.sequence(items);
    });
    return terms.choice(alternatives, true);
  }

  /** The same matches and, if asked, the same captures. */
  shaped(captures: boolean): Term {
    const { parts, template, variables } = this;
    const isUniform = variables.every((variable) => this.casesOf(variable).size === 1);
    if (!captures) {
      return isUniform
        ? this.tree((token) => this.spellings[0].get(token)!, parts.optional.bind(parts))
        : this.alternatives();
    }
    // If the last of a repeated name is absent, an earlier one has to capture.
    const last = new Map(variables.map((variable) => [variable.name, variable]));
    const required = new Set(template.tokens);
    if (variables.some((one) => last.get(one.name) !== one && !required.has(last.get(one.name)!))) {
      return this.alternatives();
    }
    if (isUniform) return this.tree((variable) => this.yielding(variable), parts.optional.bind(parts));
    return this.tree(
      (variable) => this.byWinner(variable, (term) => term ?? parts.terms.nothing),
      (body, token) => this.byWinner(token, (term) => (term ? body : parts.terms.empty)),
    );
  }

  private tree(variable: (token: Variable) => Term, optional: (body: Term, token: Token) => Term): Term {
    const visit = (tokens: readonly Token[]): Term =>
      this.parts.terms.sequence(
        tokens.map((token) => {
          if (token.kind === 'optional') return optional(visit(token.tokens), token);
          return token.kind === 'text'
            ? this.spellings[0].get(token)!
            : this.groups.capture(token, variable(token));
        }),
      );
    return visit(this.template.tokens);
  }

  /**
   * A variable that gives way to the optional parts after it, as `file` does in `/:file{.:ext}`: it tries
   * each way of going on in turn. It need not if they all finish its segment alike.
   */
  private yielding(variable: Variable): Term {
    const { parts } = this;
    const { terms } = parts;
    const body = this.spellings[0].get(variable)!;
    const rests = new Set<Term>();
    const segmentRests = new Set<string>();
    let leavesSegment = variable.kind === 'wildcard';
    for (const spelling of this.spellings.filter((one) => one.has(variable))) {
      terms.budget.spend(4 * spelling.size);
      const tokens = [...spelling.keys()];
      const rest = tokens.slice(tokens.indexOf(variable) + 1);
      rests.add(terms.sequence(rest.map((token) => spelling.get(token)!)));
      const words: (string | number)[] = [];
      for (const token of rest) {
        leavesSegment ||= token.kind === 'wildcard';
        if (isVariable(token)) words.push(token.offset);
        if (token.kind !== 'text') continue;
        if (token.text[0] !== '/') words.push(token.text.split('/', 1)[0]);
        if (token.text.includes('/')) break;
      }
      segmentRests.add(JSON.stringify(words));
    }
    if (segmentRests.size === 1 && !leavesSegment) return body;
    const guarded = [...rests]
      .slice(0, -1)
      .map((rest) => parts.join(body, terms.lookahead(this.toEnd(rest))));
    return terms.choice([...guarded, body], true);
  }

  /** The combinations, by index, in which a token has each of its terms. */
  private casesOf(token: Token, withAbsence = false): Map<Term | undefined, Set<number>> {
    const cases = new Map<Term | undefined, Set<number>>();
    this.spellings.forEach((spelling, i) => {
      const term = spelling.get(token);
      if (term || withAbsence) cases.set(term, (cases.get(term) ?? new Set<number>()).add(i));
    });
    return cases;
  }

  /** Looks back to the start of the path to learn which combination wins, and does as that one does. */
  private byWinner(token: Token, termFor: (term: Term | undefined) => Term): Term {
    const { parts } = this;
    const { terms } = parts;
    const cases = this.casesOf(token, token.kind === 'optional');
    if (cases.size === 1) return termFor(this.spellings[0].get(token));
    const wholes = this.spellings.map((spelling) => terms.sequence([...spelling.values()]));
    const branches = Array.from(cases, ([term, winners]) => {
      const wins = wholes.reduceRight((later, whole, i) => {
        const matched = this.toEnd(whole);
        return winners.has(i)
          ? terms.choice([matched, later], true)
          : parts.join(terms.lookahead(matched, true), later);
      }, terms.nothing);
      const fromStart = parts.join(parts.start, terms.lookahead(wins), parts.many(parts.any));
      return parts.join(terms.lookbehind(fromStart), termFor(term));
    });
    return terms.choice(branches, true);
  }

  private toEnd(term: Term): Term {
    return this.parts.join(term, this.ending, this.parts.end);
  }
}
