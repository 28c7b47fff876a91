/**
 * `npm run bench:toolkit [-- --every N] [--only fingerprint|simplify]`: on the real regexes, the share that get a
 * fingerprint at the default limits, and that `simplify` never lengthens or changes one. It fails if either misses.
 */
import { parseArgs } from 'node:util';
import { library, percent, quantile, short, timed } from './measure.js';
import { type RealRegex, realRegexes } from './real-regexes.js';

const { examples, fingerprint, matches, simplify } = library;

const FINGERPRINT_TARGET = 0.98;
/** V8 is the judge here, and some of these regexes backtrack badly on longer inputs. */
const MAX_INPUT_LENGTH = 200;

const { values } = parseArgs({
  options: { every: { type: 'string', default: '1' }, only: { type: 'string' } },
});
const regexes = realRegexes().filter((regex, i) => i % Number(values.every) === 0 && isRegular(regex));

function isRegular(regex: RealRegex): boolean {
  return (
    timed(
      () => matches(regex, ''),
      (error) => error instanceof library.NonRegularError,
    ).value !== undefined
  );
}

const unlessRefused = <T>(question: () => T): T | undefined => timed(question).value;

function onEach<T>(task: (regex: RealRegex) => T): { results: (T | undefined)[]; times: string } {
  const runs = regexes.map((regex) => timed(() => task(regex)));
  const at = (share: number): string =>
    short(
      quantile(
        runs.map(({ ms }) => ms),
        share,
      ),
    );
  const times = `median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms, slowest ${at(1)} ms`;
  return { results: runs.map(({ value }) => value), times };
}

function benchFingerprint(): boolean {
  const { results, times } = onEach((regex) => fingerprint(regex));
  const found = results.filter((result) => result !== undefined);
  console.log(`fingerprint: ${found.length} of ${regexes.length} (${percent(found.length, regexes.length)})`);
  console.log(`  ${new Set(found).size} distinct; ${times}`);
  return found.length >= FINGERPRINT_TARGET * regexes.length;
}

/** An input on which V8 finds other matches or groups. The inputs are examples of each side, in some surroundings. */
function differenceOnV8(a: RegExp, b: RegExp): string | undefined {
  const seeds = [a, b].flatMap(
    (side) => unlessRefused(() => examples(side, { count: 30, maxStates: 5_000 })) ?? [],
  );
  const inputs = seeds.flatMap((seed) => [
    seed,
    seed + seed,
    `a${seed}1`,
    ` ${seed}\n${seed}`,
    seed.toUpperCase(),
    seed.slice(1),
  ]);
  const scan = ({ source, flags }: RegExp, input: string): string => {
    const found = input.matchAll(new RegExp(source, `${flags.replace(/[dg]/g, '')}dg`));
    return JSON.stringify(Array.from(found, ({ indices }) => [indices, indices!.groups]));
  };
  return inputs.find((input) => input.length <= MAX_INPUT_LENGTH && scan(a, input) !== scan(b, input));
}

function benchSimplify(): boolean {
  const { results, times } = onEach((regex) => simplify(regex));
  const tally = { shortened: 0, lengthened: 0, changed: 0, before: 0, after: 0 };
  results.forEach((result, i) => {
    if (!result) throw new Error(`simplify refused /${regexes[i].source}/`);
    const original = new RegExp(regexes[i].source, regexes[i].flags);
    const [before, after] = [String(original), String(result)];
    tally.before += before.length;
    tally.after += after.length;
    if (after === before) return;
    tally[after.length < before.length ? 'shortened' : 'lengthened']++;
    const input = differenceOnV8(original, result);
    const prints = [original, result].map((side) =>
      unlessRefused(() => fingerprint(side, { maxStates: 50_000 })),
    );
    if (input === undefined && (prints.includes(undefined) || prints[0] === prints[1])) return;
    tally.changed++;
    console.log(`  changed: ${before} to ${after}, on ${JSON.stringify(input)}`);
  });
  const { shortened, lengthened, changed, before, after } = tally;
  console.log(
    `simplify: of ${regexes.length}, ${shortened} shortened, ${lengthened} lengthened, ${changed} changed`,
  );
  console.log(`  ${percent(before - after, before)} of all characters saved; ${times}`);
  return lengthened + changed === 0;
}

const passed = Object.entries({ fingerprint: benchFingerprint, simplify: benchSimplify })
  .filter(([name]) => (values.only ?? name) === name)
  .map(([, bench]) => bench());
process.exitCode = passed.every(Boolean) ? 0 : 1;
