/** Which engines a script is to use. */
import { hasJdk } from './jdk.js';
import { type EngineName, type EnginePattern, ENGINES, type Oracles } from './oracle.js';

/** Those named, joined by commas, or else all. Debian has no JDK 25, so that one alone may be missing, and we say so. */
export function chosenEngines(names?: string): EngineName[] {
  if (names !== undefined) {
    return names.split(',').map((name) => {
      if (!ENGINES.includes(name as EngineName))
        throw new Error(`--dialect takes some of ${ENGINES.join(',')}`);
      return name as EngineName;
    });
  }
  if (hasJdk(25)) return [...ENGINES];
  console.log(
    'No JDK 25 was found, so java25 is not run here: it relies on the answers recorded in corpus/java25.',
  );
  return ENGINES.filter((engine) => engine !== 'java25');
}

/** Possessive repeats of groups were wrong before CPython 3.11.5, and Debian 12 has 3.11.2. */
export async function knownBugs(
  oracles: Oracles,
  engines: readonly EngineName[],
): Promise<(pattern: EnginePattern | RegExp) => boolean> {
  const version = engines.includes('python') ? await oracles.of('python').about('version') : '';
  if (!/^3\.11\.[0-4]$/.test(version)) return () => false;
  console.log(`Python ${version} has bugs in possessive repeats of groups, so it is given none.`);
  return (pattern) =>
    'dialect' in pattern &&
    pattern.dialect === 'python' &&
    /\)\s*(?:[*+?]|\{[\d,]*\})\+/.test(pattern.source);
}
