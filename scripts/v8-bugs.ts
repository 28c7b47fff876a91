/**
 * Holds `engineBugsIn` against the running engine: `npm run fuzz:v8-bugs -- --runs 5000 --seed 1`. Unlike the
 * other fuzzers it spells nothing out for V8, so any departure that is not listed shows up here.
 */
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { BUG_THEMES, checkListed, nativePatterns } from '../test/support/engine-bugs.js';

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '1000' }, seed: { type: 'string', default: '1' } },
});

for (const [name, theme] of Object.entries(BUG_THEMES)) {
  const counts = { clean: 0, listed: 0, departs: 0, refused: 0 };
  const property = fc.property(
    nativePatterns(theme),
    (pattern) => void counts[checkListed(pattern, theme)]++,
  );
  const result = fc.check(property, { seed: Number(values.seed), numRuns: Number(values.runs) });
  console.log(`${name}: ${JSON.stringify(counts)}`);
  if (!result.failed) continue;
  console.log(`  not listed: ${(result.errorInstance as Error).message.split('\n')[0]}`);
  process.exitCode = 1;
}
