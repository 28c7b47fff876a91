/** How many real JavaScript regexes convert to each dialect in mode `test`. `--verbose` lists those that do not. */
import { parseArgs } from 'node:util';
import { convert, type Dialect, matches, NonRegularError, RegexEquivError } from '../../src/index.js';
import { realRegexes } from './real-regexes.js';

const { values: options } = parseArgs({
  options: {
    to: { type: 'string', default: 'python,pcre,java,go' },
    every: { type: 'string', default: '1' },
    verbose: { type: 'boolean' },
  },
});

const regexes = realRegexes().filter((regex, i) => {
  try {
    return i % Number(options.every) === 0 && typeof matches(regex, '') === 'boolean';
  } catch (error) {
    return !(error instanceof NonRegularError);
  }
});

let warned = 0;
process.emitWarning = () => void warned++;

for (const to of options.to.split(',') as Dialect[]) {
  const counts = new Map<string, number>();
  warned = 0;
  const started = performance.now();
  for (const regex of regexes) {
    let outcome: string;
    try {
      outcome = convert(regex, { to, mode: 'test' }).source === regex.source ? 'same source' : 'respelled';
    } catch (error) {
      if (!(error instanceof RegexEquivError)) throw error;
      outcome = `${error.code} in ${regex.from}`;
      if (options.verbose) console.log(`/${regex.source.slice(0, 200)}/${regex.flags}\n  ${error.reason}`);
    }
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  }
  const converted = (counts.get('same source') ?? 0) + (counts.get('respelled') ?? 0);
  const share = ((100 * converted) / regexes.length).toFixed(1);
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  console.log(
    `${to}: ${converted} of ${regexes.length} (${share}%) in ${seconds} s, ${warned} with a warning of speed`,
    Object.fromEntries(counts),
  );
}
