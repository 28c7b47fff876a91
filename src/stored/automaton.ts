/** The stored form of an automaton. Loading trusts none of it. */
import { pack, type PackedDfa, unpack } from '../automata/minimal/packed.js';
import { Budget } from '../budget.js';
import { ALL, CharSet, type Unit } from '../charset/char-set.js';
import { MATCH_MODES, type MatchDfa, type MatchMode } from '../proof/minimal-dfa.js';
import { digest } from './digest.js';
import { damaged, fieldsOf } from './format.js';

const FORMAT = { format: 'regex-equiv/automaton', version: 1 } as const;

const WORK_PER_EDGE = 500;

export interface AutomatonJSON extends PackedDfa {
  format: 'regex-equiv/automaton';
  version: 1;
  mode: MatchMode;
  unit: Unit;
  checksum: string;
}

export function saveAutomaton(dfa: MatchDfa): AutomatonJSON {
  const { mode } = dfa;
  const packed = pack(dfa);
  return { ...FORMAT, mode, unit: dfa.unit, ...packed, checksum: digest(`${mode} ${dfa.unit}`, packed) };
}

export function loadAutomaton(data: unknown): MatchDfa {
  const { mode, unit, sets, edges, accepting, checksum } = fieldsOf(data, FORMAT) as unknown as AutomatonJSON;
  check(MATCH_MODES.includes(mode), '"mode" must be "full" or "test"');
  check(unit === 'code-unit' || unit === 'code-point', '"unit" must be "code-unit" or "code-point"');
  check(Array.isArray(sets), '"sets" must be a list');
  check(Array.isArray(edges) && edges.length > 0, '"edges" must be a list of one or more states');

  for (const [i, ends] of sets.entries()) {
    const valid = arePairs(ends, () => ALL[unit].size) && ends.length > 0 && areApart(ends);
    check(valid, `sets[${i}] must be ascending ranges of characters`);
  }
  for (const [i, row] of edges.entries()) {
    const valid = arePairs(row, (at) => (at & 1 ? edges : sets).length);
    check(valid, `edges[${i}] must be pairs of a set and a state that exist`);
  }
  check(
    areIndexes(accepting, () => edges.length),
    '"accepting" must list states that exist',
  );
  const packed = { sets, edges, accepting };
  check(checksum === digest(`${mode} ${unit}`, packed), 'its checksum does not fit its content');

  const states = unpack(packed);
  const checked = new Set<string>();
  // Many states that each combine large sets in a new way would take quadratic time.
  const budget = new Budget();
  states.forEach((state, i) => {
    const key = edges[i].filter((_, at) => at % 2 === 0).join();
    if (checked.has(key)) return;
    checked.add(key);
    const own = state.edges.map((edge) => edge.set);
    const work = own.reduce((sum, set) => sum + set.bounds.length, 0);
    budget.grant(WORK_PER_EDGE * own.length);
    budget.spend(work);
    const size = own.reduce((sum, set) => sum + set.size, 0);
    check(CharSet.unionOf(own).size === size, `edges[${i}] has two edges for one character`);
  });
  return { mode, unit, states };
}

function check(holds: boolean, problem: string): void {
  if (!holds) throw damaged(FORMAT, problem);
}

function areIndexes(list: number[], limitAt: (at: number) => number): boolean {
  // Unlike `every`, `findIndex` visits the holes of an array.
  return (
    Array.isArray(list) && list.findIndex((n, at) => !Number.isInteger(n) || n < 0 || n >= limitAt(at)) < 0
  );
}

function arePairs(list: number[], limitAt: (at: number) => number): boolean {
  return areIndexes(list, limitAt) && list.length % 2 === 0;
}

function areApart(ends: readonly number[]): boolean {
  return ends.every((end, at) => at === 0 || end >= ends[at - 1] + (at & 1 ? 0 : 2));
}
