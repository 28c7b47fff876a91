/** Real pairs without assertions, against Lucene's automata on a warm JVM. */
import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Concatenation, type Element, type Expression, JS, type NoParent } from 'refa';
import { findJdk } from '../dialects/jdk.js';
import { library, timed, type Timed } from './measure.js';
import { batchesOf, printSpeeds, splitWarmUp } from './peers.js';
import type { RealPair } from './respell.js';

const JARS = '/usr/share/java';
/** The JVM's compiler needs more rounds than V8's. Both sides get them. */
const WARM_UP_ROUNDS = 30;

function findJar(): string {
  const name = existsSync(JARS) && readdirSync(JARS).find((file) => /^lucene-core-8.*\.jar$/.test(file));
  if (!name) throw new Error(`No Lucene 8 in ${JARS}. Install liblucene8-java, or leave it out with --only.`);
  return join(JARS, name);
}

/** Prefix notation, with flags and classes spelled out as ranges. Lucene is not charged for that. */
function notationOf(node: NoParent<Expression | Concatenation | Element>): string {
  const list = (operator: string, items: NoParent<Concatenation | Element>[]): string =>
    `${operator}${items.length} ${items.map(notationOf).join('')}`;
  switch (node.type) {
    case 'CharacterClass':
      return `s${node.characters.ranges.length} ${node.characters.ranges.map(({ min, max }) => `${min} ${max} `).join('')}`;
    case 'Concatenation':
      return list('c', node.elements);
    case 'Quantifier':
      return `r${node.min} ${node.max === Infinity ? 0 : node.max + 1} ${list('u', node.alternatives)}`;
    case 'Alternation':
    case 'Expression':
      return list('u', node.alternatives);
    default:
      throw new Error(`Lucene has no ${node.type}`);
  }
}

/** None if a side has an assertion or a backreference. */
function withNotation(pair: RealPair): (RealPair & { notation: string })[] {
  try {
    const options = { simplify: false, backreferences: 'throw', assertions: 'throw' } as const;
    const sides = [pair.a, pair.b].map((side) => JS.Parser.fromLiteral(side).parse(options).expression);
    return [{ ...pair, notation: sides.map(notationOf).join('') }];
  } catch {
    return [];
  }
}

export async function benchLucene(all: readonly RealPair[]): Promise<void> {
  const java = spawn(findJdk(17), ['-cp', findJar(), join(__dirname, 'LucenePeer.java')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const answers = createInterface(java.stdout)[Symbol.asyncIterator]();
  const ours: Timed<boolean>[] = [];
  const peer: Timed<boolean>[] = [];
  const run = async (batch: ReturnType<typeof withNotation>): Promise<void> => {
    ours.push(...batch.map(({ a, b }) => timed(() => library.areEquivalent(a, b, { mode: 'full' }))));
    java.stdin.write(`${batch.map(({ notation }) => notation).join(';')}\n`);
    const answer: [boolean | null, number][] = JSON.parse((await answers.next()).value);
    peer.push(...answer.map(([same, ns]) => ({ value: same ?? undefined, ms: ns / 1e6 })));
  };

  const [warmUp, pairs] = splitWarmUp(all.flatMap(withNotation));
  for (let round = 0; round < WARM_UP_ROUNDS; round++) await run(warmUp);
  ours.length = peer.length = 0;
  for (const batch of batchesOf(pairs)) await run(batch);
  java.stdin.end();

  printSpeeds(`Mode full, ${pairs.length} pairs without assertions`, {
    'Lucene 8': peer,
    'regex-equiv': ours,
  });
  const disputed = pairs.filter((_, i) => peer[i].value !== undefined && ours[i].value === !peer[i].value);
  console.log(`  The verdicts disagree on ${disputed.length}.`);
  if (disputed.length > 0) process.exitCode = 1;
}
