/** Holds random pairs against the running engine by brute force, and each strategy against the plain search:
 * `npm run fuzz -- --seconds 60 --seed 1`. */
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { LimitError, UnsupportedError } from '../src/index.js';
import { pairs, REFERENCE_THEMES, THEMES } from '../test/support/arbitraries.js';
import { Judge, VARIANTS } from '../test/support/brute-force.js';
import { DeadlineError } from '../test/support/deadline.js';
import { checkLifting, checkStrategies } from '../test/support/strategies.js';
import { allInputs, type JsPattern } from '../test/support/v8.js';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string' },
    minutes: { type: 'string' },
    rounds: { type: 'string' },
    seed: { type: 'string' },
    theme: { type: 'string' },
  },
});
const end =
  Date.now() + 1000 * Number(values.seconds ?? 60 * Number(values.minutes ?? (values.rounds ? Infinity : 1)));
/** A round is 50 pairs. Unlike a time, a number of rounds draws the same pairs on every machine. */
const rounds = Number(values.rounds ?? Infinity);
const firstSeed = Number(values.seed ?? Date.now() % 1e9);
const themes = Object.entries({ ...THEMES, ...REFERENCE_THEMES }).filter(
  ([name]) => values.theme?.split(',').includes(name) ?? true,
);
if (Number.isNaN(end + rounds + firstSeed) || themes.length === 0) {
  throw new Error(
    `Give numbers for --seconds, --minutes, --rounds and --seed; --theme is some of ${Object.keys({ ...THEMES, ...REFERENCE_THEMES })}`,
  );
}
const counts = { equivalent: 0, different: 0, refused: 0, unjudged: 0, wrong: 0 };

const shown = (pair: JsPattern[]): string =>
  pair.map(({ source, flags }) => `/${source}/${flags}`).join(' against ');

console.log(`Node ${process.version}, first seed ${firstSeed}`);
for (let seed = firstSeed; Date.now() < end && seed < firstSeed + rounds; seed++) {
  const [name, theme] = themes[seed % themes.length];
  const inputs = allInputs(theme.pieces, theme.length);
  const property = fc.property(pairs(theme, 2 + (Math.floor(seed / themes.length) % 3)), ([a, b]) => {
    for (const options of VARIANTS) {
      try {
        if (name in REFERENCE_THEMES) {
          const verdict = new Judge(a, b, {
            ...options,
            backreferences: true,
            maxStates: 50_000,
          }).checkReferring(inputs);
          counts[verdict === undefined ? 'refused' : verdict ? 'equivalent' : 'different']++;
          continue;
        }
        counts[
          new Judge(a, b, { ...options, maxStates: 50_000 }).checkAll(inputs) ? 'equivalent' : 'different'
        ]++;
        checkStrategies(a, b, { ...options, maxStates: 10_000 });
        if (options.mode === 'exec') checkLifting(a, { ...options, maxStates: 10_000 });
      } catch (error) {
        const stated =
          error instanceof UnsupportedError && options.mode === 'exec' && options.captures !== false;
        if (error instanceof DeadlineError) {
          counts.unjudged++;
          console.log(`seed ${seed} (${name}): ${shown([a, b])}\n  ${error.message}, in ${options.mode}`);
          return;
        }
        if (stated || error instanceof LimitError) counts.refused++;
        else throw new Error(`${JSON.stringify(options)}: ${(error as Error).message}`, { cause: error });
      }
    }
  });
  const result = fc.check(property, { seed, numRuns: 50, interruptAfterTimeLimit: 60_000 });
  if (!result.failed) continue;
  counts.wrong++;
  console.log(
    `seed ${seed} (${name}): ${shown(result.counterexample![0])}\n  ${(result.errorInstance as Error).message.split('\n')[0]}`,
  );
}
console.log(
  Object.entries(counts)
    .map(([word, count]) => `${count} ${word}`)
    .join(', '),
);
process.exitCode = counts.wrong > 0 ? 1 : 0;
