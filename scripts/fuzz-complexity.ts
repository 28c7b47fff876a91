/** Random patterns against the counting matcher: `npm run fuzz:complexity -- [--rounds N] [--seed N]`. */
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { checkGrowth, LOOP_THEMES, loopPatterns } from '../test/support/loops.js';

const PATTERNS_PER_THEME = 10;

const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '100' }, seed: { type: 'string', default: '1' } },
});
const counts = new Map<number, number>();
for (let round = 0; round < Number(values.rounds); round++) {
  for (const theme of Object.values(LOOP_THEMES)) {
    const seed = Number(values.seed) + round;
    for (const pattern of fc.sample(loopPatterns(theme), { seed, numRuns: PATTERNS_PER_THEME })) {
      const degree = checkGrowth(pattern, theme);
      counts.set(degree, (counts.get(degree) ?? 0) + 1);
    }
  }
}
console.log('Borne out, by degree:', new Map([...counts].sort(([a], [b]) => a - b)));
