/**
 * A pattern whose alternatives can be turned off for one match, without translating it again.
 *
 * Each alternative ends in a tag: a negative lookbehind for some characters that no sample holds. So a tag
 * changes nothing, survives every normal form, and can be told to fail.
 */
import { settingsOf } from '../../api/options.js';
import type { PatternSpec } from '../../dialects/index.js';
import { RegexEquivError } from '../../errors.js';
import type { Program } from '../../ir/program.js';
import { forEachTerm, type Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ask } from '../../proof/load.js';
import type { Alternative, Rival } from './alternative.js';
import { Chart } from './chart.js';
import { leastInput } from './least-input.js';
import { load } from './load.js';
import { attempt, type Quota } from './quota.js';
import { sampleOf } from './sample.js';

// Control characters, which every dialect reads alike: a sign, and then the number of the alternative.
const SIGN = 0x01;
/** The zeros of the digits, in turn. Neighbours differ, or a normal form would join them. */
const ZEROS = [0x02, 0x0e, 0x15];
const BASE = 7;
const VARIANTS = 24;
const MAX_SIBLINGS_TRIED = 300;

export class TaggedPattern {
  private readonly program: Program;
  private readonly terms: Terms;
  private readonly tags = new Map<Alternative, Term>();
  private readonly parents = new Map<Term, Term>();
  private readonly off = new Set<Term | undefined>();
  private lucky = 0;

  constructor(
    spec: PatternSpec,
    alternatives: readonly Alternative[],
    private readonly scope: { readonly fragment?: boolean; readonly whole?: boolean },
    private readonly quota: Quota,
  ) {
    const width = Math.max(2, alternatives.length.toString(BASE).length);
    // Go has no lookbehind. PCRE reads nearly all of its patterns alike, and what is dead is proven on the pattern itself.
    const host = spec.dialect === 'go' ? ({ dialect: 'pcre', flags: 'D' } as const) : spec;
    const withTag = { ...host, source: withTags(spec.source, alternatives, width) };
    const translate = (captures: boolean): [Terms, Program] => {
      const settings = settingsOf({
        mode: 'exec',
        captures,
        maxStates: quota.maxStates + withTag.source.length,
      });
      return ask(settings, (terms) => [terms, load(terms, withTag, settings)]);
    };
    const program = attempt(() => translate(true));
    [this.terms, this.program] = program instanceof RegexEquivError ? translate(false) : program;
    forEachTerm([this.program.term], (term) => {
      for (const item of term.items) this.parents.set(item, term);
      if (term.kind !== 'look' || !term.behind || term.body.items.length !== width + 1) return;
      const [sign, ...digits] = term.body.items.map((item) => (item.kind === 'set' ? item.set.single : -1));
      if (sign === SIGN)
        this.tags.set(
          alternatives[digits.reduce((number, digit, i) => number * BASE + digit - ZEROS[i % 3], 0)],
          term,
        );
    });
  }

  /** Leaves an alternative out of all later matches. */
  turnOff(alternative: Alternative): void {
    this.off.add(this.tags.get(alternative));
  }

  /** Whether some guessed input fares differently without the alternative. */
  showsAlive(alternative: Alternative): boolean {
    const route = this.routeTo(alternative);
    for (let i = 0; route && i < VARIANTS; i++) {
      const variant = (this.lucky + i) % VARIANTS;
      const input = sampleOf(this.program.term, variant, route);
      if (this.outcome(input) === this.outcome(input, alternative)) continue;
      this.lucky = variant;
      return true;
    }
    return false;
  }

  /** A sibling without which a dead alternative would have a use, if one is quickly found. */
  rivalOf(alternative: Alternative): Rival | undefined {
    const route = this.routeTo(alternative);
    const found = attempt(() => {
      const input = sampleOf(this.program.term, 0, route);
      const { siblings } = alternative;
      const index = siblings.indexOf(alternative);
      const sibling = siblings
        .filter((other, i) => other !== alternative && Math.abs(i - index) < MAX_SIBLINGS_TRIED)
        .find((other) => this.outcome(input, other) !== this.outcome(input, other, alternative));
      return sibling && { input, range: sibling.range };
    });
    return found instanceof RegexEquivError ? undefined : found;
  }

  /** Whether it is proven that no match can pass through the alternative, as none can through `^b` in `a(?:^b|c)`. */
  isImpassable(alternative: Alternative): boolean {
    const { terms, program } = this;
    const tag = this.tags.get(alternative);
    const paths = new Map<Term, Term>();
    let isUnsure = !tag;
    // All the paths of a term that pass the tag, and perhaps more.
    const through = (term: Term): Term => {
      if (term === tag) return terms.empty;
      if (!paths.has(term)) paths.set(term, pathsIn(term, term.items.map(through)));
      return paths.get(term)!;
    };
    const pathsIn = (term: Term, inner: readonly Term[]): Term => {
      if (inner.every((item) => item === terms.nothing)) return terms.nothing;
      if (term.kind === 'sequence') {
        return terms.choice(
          inner.map((item, i) => (item === terms.nothing ? item : terms.sequence(term.items.with(i, item)))),
          false,
        );
      }
      isUnsure ||= term.kind === 'if-empty' || (term.kind === 'look' && term.negated);
      if (term.kind === 'look') return terms.look(inner[0], term.behind, false);
      const others =
        term.kind === 'repeat' && term.max > 1 ? terms.repeat(term.body, 0, Infinity, 'greedy') : terms.empty;
      return terms.sequence([others, terms.choice(inner, false), others]);
    };
    const anywhere = { ...program, sticky: false, stop: undefined };
    return (
      attempt(() => {
        const term = terms.plain(through(program.term));
        return !isUnsure && leastInput(terms, { ...anywhere, term }, 'test') === undefined;
      }) === true
    );
  }

  private routeTo(alternative: Alternative): Map<Term, Term> | undefined {
    let term = this.tags.get(alternative);
    if (!term) return undefined;
    const route = new Map<Term, Term>();
    for (let parent; (parent = this.parents.get(term)); term = parent) route.set(parent, term);
    return route;
  }

  /** All that a user of the pattern could see of its first match. */
  private outcome(input: string, ...without: Alternative[]): string {
    const tags = without.map((alternative) => this.tags.get(alternative));
    const chart = new Chart(
      this.program,
      input,
      this.quota,
      (look) => tags.includes(look) || this.off.has(look),
    );
    const match = chart.search();
    if (!match) return '';
    const ends = this.scope.fragment ? match.ways.map(({ end }) => end).sort() : [];
    const whole = this.scope.whole ? chart.whole()?.captures : '';
    return `${match.start} ${match.ways[0].end} ${match.ways[0].captures} ${ends} ${whole}`;
  }
}

function withTags(source: string, alternatives: readonly Alternative[], width: number): string {
  const ends = alternatives
    .map(({ range }, number) => ({ end: range[1], number }))
    .sort((a, b) => a.end - b.end);
  let tagged = '';
  let from = 0;
  for (const { end, number } of ends) {
    const codes = Array.from(
      number.toString(BASE).padStart(width, '0'),
      (digit, i) => ZEROS[i % 3] + Number(digit),
    );
    const digits = String.fromCharCode(SIGN, ...codes);
    tagged += `${source.slice(from, end)}(?<!${digits})`;
    from = end;
  }
  return tagged + source.slice(from);
}
