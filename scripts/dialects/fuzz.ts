/** Compares each dialect with its engine on seeded random patterns. Exits with 1 on any disagreement or crash. */
import { parseArgs } from 'node:util';
import { MODES } from '../../src/ir/program.js';
import { isAccepted } from './answers.js';
import { Checks, type Tested } from './checks.js';
import { chosenEngines, knownBugs } from './engines.js';
import { Generator } from './generator.js';
import { type EngineName, type EnginePattern, isJava, NoAnswer, Oracles } from './oracle.js';
import { themesOf } from './themes.js';

const INPUTS_PER_PATTERN = 60;
const MAX_FAULTS = 25;

const { values: options } = parseArgs({
  options: {
    dialect: { type: 'string' },
    seconds: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    theme: { type: 'string' },
  },
});
if (!(Number(options.seconds) > 0) || !Number.isInteger(Number(options.seed))) {
  throw new Error('Usage: fuzz:dialects [--dialect NAME,…] [--seconds N] [--seed N] [--theme NAME]');
}

// Many conversions from Go are slower than Go, and say so.
process.removeAllListeners('warning');

/** The same text in another dialect, as a team would copy it, if it is valid there. */
function copied(
  { source, flags }: EnginePattern,
  dialect: EngineName | 'js',
  unicode: boolean,
): Tested | undefined {
  const has = (letter: string, bit: number) =>
    (typeof flags === 'number' ? flags & bit : flags.includes(letter)) && letter;
  const letters = [has('i', 2), has('m', 8), has('s', 32)].filter(Boolean).join('');
  if (dialect !== 'js') {
    const own = isJava(dialect) ? 0 : dialect === 'pcre' && unicode ? 'u' : '';
    const pattern = { source: (letters && `(?${letters})`) + source, flags: own, dialect };
    return isAccepted(pattern) ? pattern : undefined;
  }
  // V8 releases differ over modifiers.
  if (/\(\?[-ims]/.test(source)) return undefined;
  try {
    return new RegExp(source, letters + (unicode ? 'u' : ''));
  } catch {
    return undefined;
  }
}

/** What no oracle is asked: every start of a sticky search, and the names of groups. */
function isReplayable({ source, flags }: EnginePattern): boolean {
  return !/\\G|\(\?P?[<'](?![=!])/.test(source) && !String(flags).includes('A');
}

async function fuzz(dialect: EngineName, engines: readonly EngineName[], oracles: Oracles): Promise<number> {
  const themes = themesOf(dialect)
    .filter(({ name }) => name === (options.theme ?? name))
    .flatMap((theme) => Array(theme.weight).fill(theme));
  if (themes.length === 0)
    throw new Error(`The themes of ${dialect} are ${themesOf(dialect).map(({ name }) => name)}`);
  const checks = new Checks(oracles);
  const random = new Generator(Number(options.seed), dialect);
  const isBuggy = await knownBugs(oracles, engines);
  let faults = 0;
  const attempt = async <T>(subject: Tested[], check: () => Promise<T>): Promise<T | void> => {
    try {
      return subject.some(isBuggy) ? undefined : await check();
    } catch (error) {
      if (error instanceof NoAnswer)
        return checks.count('left unjudged, as the engine crashed or took too long');
      faults++;
      const patterns = subject.map((pattern) =>
        pattern instanceof RegExp ? `${pattern}` : JSON.stringify(pattern),
      );
      const { name, message, stack } = error as Error;
      console.log(
        `FAULT ${patterns.join(' against ')}\n  ${name === 'AssertionError' ? message.split('\n')[0] : stack}`,
      );
    }
  };

  const deadline = Date.now() + 1000 * Number(options.seconds);
  while (Date.now() < deadline && faults < MAX_FAULTS) {
    const theme = random.pick(themes);
    const a = random.pattern(theme);
    const valid = await attempt([a], () =>
      checks.single(a, random.inputs(theme, a.source, INPUTS_PER_PATTERN)),
    );
    if (!valid || !isReplayable(a) || random.below(3) > 0) continue;

    const inputs = [...random.allInputs(theme, 3, 4), ...random.inputs(theme, a.source, 40)];
    const other = () => random.pick<EngineName | 'js'>(['js', 'js', ...engines]);
    for (const b of [random.respell(a), copied(a, other(), random.below(2) === 0)]) {
      const mode = random.pick(MODES);
      if (b && (b instanceof RegExp || isAccepted(b)))
        await attempt([a, b], () => checks.pair(a, b, mode, inputs));
    }
    // Some conversions come to this dialect from JavaScript.
    const from = (random.below(3) === 0 && copied(a, 'js', random.below(2) === 0)) || a;
    const [to, mode] = [from === a ? other() : dialect, random.pick(MODES)];
    if (to === 'js' || !isBuggy({ ...a, dialect: to }))
      await attempt([from], () => checks.conversion(from, to, mode, inputs));
  }
  for (const [what, count] of [...checks.counts].sort()) console.log(`${String(count).padStart(9)}  ${what}`);
  console.log(`${String(faults).padStart(9)}  faults in ${dialect}, with seed ${options.seed}`);
  return faults;
}

void Oracles.during(async (oracles) => {
  const engines = chosenEngines();
  for (const engine of engines)
    await oracles.of(engine).run({ source: '', flags: isJava(engine) ? 0 : '' }, []);
  for (const dialect of options.dialect ? chosenEngines(options.dialect) : engines) {
    if ((await fuzz(dialect, engines, oracles)) > 0) process.exitCode = 1;
  }
});
