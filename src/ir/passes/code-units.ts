/** Restates a term over code points as one over UTF-16 code units, to meet a pattern that reads those. */
import { ALL, ASTRAL, CharSet, LEADS, SURROGATES, TRAILS } from '../../charset/char-set.js';
import { forEachTerm, type Term } from '../term.js';
import type { Terms } from '../terms.js';

const BEYOND_PLAIN_UNITS = ASTRAL.union(SURROGATES);

/** Holds everywhere but between the halves of a surrogate pair. */
export function outsidePair(terms: Terms): Term {
  const inside = terms.sequence([terms.lookbehind(terms.set(LEADS)), terms.set(TRAILS)]);
  return terms.lookahead(inside, true);
}

/** The term over code units, unable to start inside a surrogate pair. */
export function toCodeUnits(terms: Terms, term: Term): Term {
  const unguarded = toCodeUnitsFromAnywhere(terms, term);
  const canStartInside = term.minLength === 0 || readsTrails(terms, term);
  return canStartInside ? terms.sequence([outsidePair(terms), unguarded]) : unguarded;
}

/** The term over code units. Started inside a surrogate pair, it reads the second half as a lone one. */
export function toCodeUnitsFromAnywhere(terms: Terms, root: Term): Term {
  const done = new Map<Term, Term>();
  const restate = (term: Term): Term => {
    if (term.kind === 'set') return setInUnits(terms, term.set);
    if (term.kind !== 'look') return terms.rebuild(term, term.items.map(visit));
    const { body, behind, negated } = term;
    // `(?![^a])` holds of every astral character and of each half alike, so one unit settles it.
    if (body.kind === 'set' && body.set.contains(BEYOND_PLAIN_UNITS)) {
      return terms.look(terms.set(body.set.intersect(ALL['code-unit'])), behind, negated);
    }
    // A lookbehind's body is tried from every earlier position, which a pair's middle must not be.
    const guard = behind && readsTrails(terms, body) ? outsidePair(terms) : terms.empty;
    return terms.look(terms.sequence([guard, visit(body)]), behind, negated);
  };
  const visit = (term: Term): Term => {
    let result = done.get(term);
    if (!result) done.set(term, (result = restate(term)));
    return result;
  };
  return visit(root);
}

function readsTrails(terms: Terms, root: Term): boolean {
  let found = false;
  forEachTerm([root], (term) => {
    terms.budget.spend(4 + term.items.length);
    found ||= term.kind === 'set' && term.set.intersects(TRAILS);
  });
  return found;
}

function setInUnits(terms: Terms, set: CharSet): Term {
  const single = terms.set(set.subtract(ASTRAL).subtract(LEADS));
  const loneLead = terms.sequence([
    terms.set(set.intersect(LEADS)),
    terms.lookahead(terms.set(TRAILS), true),
  ]);
  const items = [single, loneLead, ...pairsOf(terms, set.intersect(ASTRAL))];
  const possible = items.filter((item) => item !== terms.nothing);
  // The items exclude each other, so the choice needs no order even where order matters.
  return possible.length > 1 ? terms.table.choice(possible, false) : (possible[0] ?? terms.nothing);
}

/** A lead set and a trail set for each group of leads that take the same trails. */
function pairsOf(terms: Terms, astral: CharSet): Term[] {
  const trailsByLead = new Map<number, number[]>();
  for (const [first, last] of astral.ranges()) {
    for (let from = first; from <= last; from = (from | 0x3ff) + 1) {
      const lead = 0xd7c0 + (from >> 10);
      const bounds = trailsByLead.get(lead) ?? [];
      bounds.push(0xdc00 + (from & 0x3ff), 0xdc01 + (Math.min(last, from | 0x3ff) & 0x3ff));
      trailsByLead.set(lead, bounds);
    }
  }
  const leadsByTrails = new Map<Term, number[]>();
  for (const [lead, bounds] of trailsByLead) {
    const trails = terms.set(CharSet.fromBounds(bounds));
    const leads = leadsByTrails.get(trails) ?? [];
    leads.push(lead);
    leadsByTrails.set(trails, leads);
  }
  return Array.from(leadsByTrails, ([trails, leads]) =>
    terms.sequence([terms.set(CharSet.of(...leads)), trails]),
  );
}
