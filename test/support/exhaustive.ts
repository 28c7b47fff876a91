/** All patterns up to a size, against V8 on all short inputs. A size counts atoms and operators. */
import assert from 'node:assert/strict';
import { engineBugsIn } from '../../src/dialects/js/engine-bugs.js';
import type { Settings } from '../../src/proof/settings.js';
import { Judge } from './brute-force.js';
import { checkLanguage, isCapturesBehind } from './languages.js';
import { allInputs } from './v8.js';

const ATOMS = ['a', 'b', '.', '', '^', '$'];
const QUANTIFIERS = ['*', '+', '?', '{2}', '*?', '+?', '??'];
const GROUPS = ['(', '(?=', '(?!', '(?<=', '(?<!'];
const INPUTS = allInputs(['a', 'b'], 4);

export function allPatterns(maxSize: number) {
  const bySize = [[], ATOMS];
  for (let size = 2; size <= maxSize; size++) {
    const sources = bySize[size - 1].flatMap((body) => [
      ...QUANTIFIERS.map((quantifier) => `(?:${body})${quantifier}`),
      ...GROUPS.map((opening) => `${opening}${body})`),
    ]);
    for (let left = 1; left < size - 1; left++) {
      for (const a of bySize[left])
        for (const b of bySize[size - 1 - left]) sources.push(a + b, `(?:${a}|${b})`);
    }
    bySize.push(sources);
  }
  return [...new Set(bySize.flat())];
}

/**
 * Checks each pattern's language, and then verdicts. Sorted by what V8 does with them, shortest input first,
 * neighbours are the pairs that are equivalent or that differ latest, and so the hardest to tell apart.
 */
export function checkExhaustively(sources: readonly string[], settings: Settings) {
  const counts = { patterns: 0, refused: 0, equivalent: 0, different: 0 };
  const rows = sources.flatMap((source) => {
    const pattern = { source, flags: '' };
    try {
      assert.deepEqual(engineBugsIn(pattern), [], source);
      const members = checkLanguage(source, settings, INPUTS);
      return { pattern, members, key: members.join('\n') };
    } catch (error) {
      if (!isCapturesBehind(error)) throw error;
      counts.refused++;
      return [];
    }
  });
  counts.patterns = rows.length;
  rows.sort((p, q) => (p.key < q.key ? -1 : Number(p.key > q.key)));
  for (let i = 1; i < rows.length; i++) {
    const [a, b] = [rows[i - 1], rows[i]];
    const shortest = INPUTS.find((_, at) => a.members[at] !== b.members[at]);
    const found = new Judge(a.pattern, b.pattern, settings).checkDifference();
    // Ours may be shorter still, with a character that these inputs lack.
    const missed = shortest !== undefined && !(found && found.input.length <= shortest.length);
    assert.ok(!missed, `/${a.pattern.source}/ and /${b.pattern.source}/ differ on "${shortest}"`);
    counts[found ? 'different' : 'equivalent']++;
  }
  return counts;
}
