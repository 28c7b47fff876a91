/** From a minimal DFA back to a term without lookarounds, by eliminating its states, the cheapest first. */
import { factoredUnion } from '../../ir/factor.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { MinimalDfa } from './minimize.js';

interface Vertex {
  readonly into: Map<Vertex, Term>;
  readonly outOf: Map<Vertex, Term>;
  loop: Term;
}

/** The term of the DFA's language, or `undefined` if it would take more than about `maxSize` characters. */
export function termOfDfa(terms: Terms, { states }: MinimalDfa, maxSize: number): Term | undefined {
  const sizes = new Map<Term, number>();
  const sizeOf = (term: Term): number => {
    const own = term.kind === 'sequence' ? 0 : term.kind === 'choice' ? term.items.length : 1;
    if (!sizes.has(term))
      sizes.set(
        term,
        term.items.reduce((sum, item) => sum + sizeOf(item), own),
      );
    return sizes.get(term)!;
  };
  const link = (from: Vertex, to: Vertex, term: Term): Term => {
    if (from === to) return (from.loop = factoredUnion(terms, from.loop, term));
    const both = factoredUnion(terms, from.outOf.get(to) ?? terms.nothing, term);
    from.outOf.set(to, both);
    to.into.set(from, both);
    return both;
  };
  /** By how much all the terms together grow if this vertex goes. */
  const costOf = ({ into, outOf, loop }: Vertex): number => {
    let cost = (into.size * outOf.size - 1) * (loop === terms.nothing ? 0 : sizeOf(loop));
    for (const term of into.values()) cost += (outOf.size - 1) * sizeOf(term);
    for (const term of outOf.values()) cost += (into.size - 1) * sizeOf(term);
    terms.budget.spend(4 + into.size + outOf.size);
    return cost;
  };

  const vertex = (): Vertex => ({ into: new Map(), outOf: new Map(), loop: terms.nothing });
  const [entry, exit, inner] = [vertex(), vertex(), states.map(vertex)];
  link(entry, inner[0], terms.empty);
  states.forEach(({ accepts, edges }, state) => {
    for (const { set, target } of edges) link(inner[state], inner[target], terms.set(set));
    if (accepts) link(inner[state], exit, terms.empty);
  });

  const costs = new Map(inner.toReversed().map((each) => [each, costOf(each)]));
  while (costs.size > 0) {
    let [next, least] = [entry, Infinity];
    for (const [each, cost] of costs) if (cost < least) [next, least] = [each, cost];
    terms.budget.spend(costs.size >> 2);
    costs.delete(next);
    const loop = terms.repeat(next.loop, 0, Infinity, 'any');
    for (const [from, before] of next.into) {
      from.outOf.delete(next);
      for (const [to, after] of next.outOf) {
        if (sizeOf(link(from, to, terms.sequence([before, loop, after]))) > maxSize) return undefined;
      }
    }
    for (const to of next.outOf.keys()) to.into.delete(next);
    for (const each of [...next.into.keys(), ...next.outOf.keys()])
      if (costs.has(each)) costs.set(each, costOf(each));
  }
  return entry.outOf.get(exit) ?? terms.nothing;
}
