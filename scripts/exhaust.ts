/** Holds every pattern up to a size against V8, in every mode: `npm run exhaust -- --size 4`. */
import { parseArgs } from 'node:util';
import { allPatterns, checkExhaustively } from '../test/support/exhaustive.js';
import { ALL_SETTINGS } from '../test/support/languages.js';

const size = Number(parseArgs({ options: { size: { type: 'string', default: '4' } } }).values.size);
const sources = allPatterns(size);
for (const settings of ALL_SETTINGS)
  console.log(JSON.stringify(settings), checkExhaustively(sources, settings));

// Order shows backwards only through a group in a lookbehind, which would take two more of the size.
const behind = sources.map((source) => `(?<=(${source}))`);
console.log('captured in a lookbehind', checkExhaustively(behind, { mode: 'exec', captures: true }));
