/** Compares the Java dialect with JDK 17 on seeded random patterns. Exits with 1 on any disagreement or crash. */
import { parseArgs } from 'node:util';
import { MODES } from '../../src/ir/program.js';
import { isAccepted } from './answers.js';
import { Checks } from './checks.js';
import { Generator } from './generator.js';
import { type JavaPattern, Oracle } from './oracle.js';
import { THEMES } from './themes.js';

const INPUTS_PER_PATTERN = 60;
const MAX_FAULTS = 25;

const { values: options } = parseArgs({
  options: {
    seconds: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    theme: { type: 'string' },
  },
});
const themes = THEMES.filter(({ name }) => name === (options.theme ?? name)).flatMap((theme) =>
  Array(theme.weight).fill(theme),
);
if (!(Number(options.seconds) > 0) || !Number.isInteger(Number(options.seed)) || themes.length === 0) {
  throw new Error(
    `Usage: fuzz:java [--seconds N] [--seed N] [--theme ${THEMES.map(({ name }) => name).join('|')}]`,
  );
}

/** The same text as a JavaScript regex, as a team would copy it, if it is one. */
function inJavaScript({ source, flags }: JavaPattern, unicode: boolean): RegExp | undefined {
  // V8 releases differ over modifiers.
  if (/\(\?[-ims]/.test(source)) return undefined;
  const letters = [flags & 2 && 'i', flags & 8 && 'm', flags & 32 && 's', unicode && 'u'].filter(Boolean);
  try {
    return new RegExp(source, letters.join(''));
  } catch {
    return undefined;
  }
}

async function main(): Promise<void> {
  const oracle = new Oracle();
  const checks = new Checks(oracle);
  const random = new Generator(Number(options.seed));
  let faults = 0;
  const attempt = async <T>(subject: unknown[], check: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await check();
    } catch (error) {
      faults++;
      const patterns = subject.map((pattern) =>
        pattern instanceof RegExp ? `${pattern}` : JSON.stringify(pattern),
      );
      const { name, message, stack } = error as Error;
      console.log(
        `FAULT ${patterns.join(' against ')}\n  ${name === 'AssertionError' ? message.split('\n')[0] : stack}`,
      );
      return undefined;
    }
  };

  await oracle.run(random.pattern(themes[0]), []);
  const deadline = Date.now() + 1000 * Number(options.seconds);
  while (Date.now() < deadline && faults < MAX_FAULTS) {
    const theme = random.pick(themes);
    const a = random.pattern(theme);
    const valid = await attempt([a], () =>
      checks.single(a, random.inputs(theme, a.source, INPUTS_PER_PATTERN)),
    );
    // With `\G`, verdicts range over every start of a search, which the oracle is not asked about.
    if (!valid || a.source.includes('\\G') || random.below(3) > 0) continue;

    const inputs = [...random.allInputs(theme, 3, 4), ...random.inputs(theme, a.source, 40)];
    for (const b of [random.respell(a), inJavaScript(a, random.below(2) === 0)]) {
      const mode = random.pick(MODES);
      await attempt([a, b], async () => {
        if (b && (b instanceof RegExp || isAccepted(b))) await checks.pair(a, b, mode, inputs);
      });
    }
  }
  oracle.close();
  for (const [what, count] of [...checks.counts].sort()) console.log(`${String(count).padStart(9)}  ${what}`);
  console.log(`${String(faults).padStart(9)}  faults, with seed ${options.seed}`);
  process.exitCode = faults > 0 ? 1 : 0;
}

void main();
