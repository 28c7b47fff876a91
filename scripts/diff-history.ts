/**
 * Runs `diff` on every commit of a repository of JavaScript: `npm run diff:history -- FOLDER [PATH…]`. It replays each
 * witness on V8, and holds the pairs against git's own hunks of one line in which just one literal changes.
 */
import { execFileSync } from 'node:child_process';
import { tokenizer } from 'acorn';
import { diff } from '../src/diff/diff.js';
import type { Change } from '../src/diff/report.js';
import { DeadlineError, withDeadline } from '../test/support/deadline.js';
import { Engine, matchKey } from '../test/support/v8.js';
import { percent, quantile, short } from './bench/measure.js';

const [cwd, ...paths] = process.argv.slice(2);
const git = (...args: string[]): string =>
  execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity });

function tokensOf(line: string): { text: string; isRegex: boolean }[] {
  try {
    const tokens = [...tokenizer(line, { ecmaVersion: 'latest' })];
    return tokens.map(({ start, end, type }) => ({
      text: line.slice(start, end),
      isRegex: type.label === 'regexp',
    }));
  } catch {
    return [];
  }
}

/** The edits that git shows as one line for one line, with one token changed. */
function plainEdits(commit: string): { file: string; line: number; before: string; after: string }[] {
  const patch = git(
    '-c',
    'core.quotePath=false',
    'show',
    '--format=',
    '-U0',
    '--no-renames',
    commit,
    '--',
    ...paths,
  );
  return patch.split(/^(?=diff --git )/m).flatMap((part) => {
    const file = /^\+\+\+ b\/(.*\.[cm]?[jt]s)$/m.exec(part)?.[1];
    return [...(file ? part.matchAll(/^@@ -\d+ \+(\d+) @@.*\n-(.*)\n\+(.*)$/gm) : [])].flatMap(
      ([, line, old, now]) => {
        const [a, b] = [old, now].map(tokensOf);
        const changed = a.length === b.length ? [...a.keys()].filter((i) => a[i].text !== b[i].text) : [];
        const [at] = changed;
        return changed.length === 1 && a[at].isRegex && b[at].isRegex
          ? { file: file!, line: Number(line), before: a[at].text, after: b[at].text }
          : [];
      },
    );
  });
}

function replays(change: Change): boolean {
  if (!('safe' in change)) return true;
  const [a, b] = [change.before!, change.after!].map(({ pattern }) => {
    const end = pattern.lastIndexOf('/');
    return new Engine({ source: pattern.slice(1, end), flags: pattern.slice(end + 1) });
  });
  const { gained, lost, witness } = change;
  const [ofA, ofB] = [a, b].map((engine) => witness && engine.exec(witness.input, witness.lastIndex ?? 0));
  const groupsOf = ({ pattern: { source, flags } }: Engine): string =>
    String(Object.keys(new RegExp(`${source}|`, flags).exec('')!.groups ?? {}));
  return (
    (!gained || (!a.test(gained.input) && b.test(gained.input))) &&
    (!lost || (a.test(lost.input) && !b.test(lost.input))) &&
    (!witness || matchKey(ofA, true) !== matchKey(ofB, true) || groupsOf(a) !== groupsOf(b))
  );
}

async function main(): Promise<void> {
  const commits = git('rev-list', '--no-merges', 'HEAD', '--', ...paths)
    .trim()
    .split('\n');
  const counts = new Map<string, number>();
  const count = (what: string): void => void counts.set(what, (counts.get(what) ?? 0) + 1);
  const times: number[] = [];
  for (const commit of commits) {
    const start = performance.now();
    const { changes, passedOver } = await diff(
      { staged: false, operands: [`${commit}^!`], paths },
      { cwd, config: false },
    );
    times.push(performance.now() - start);
    for (const change of changes) {
      count(change.change);
      if (
        !('safe' in change) ||
        !(change.gained ?? change.lost ?? change.witness) ||
        !/\.[cm]?[jt]s$/.test(change.file)
      )
        continue;
      try {
        const isReal = withDeadline(() => replays(change));
        count(isReal ? 'replayed' : 'NOT replayed');
        if (!isReal) console.log(`${commit} does not replay: ${JSON.stringify(change)}`);
      } catch (error) {
        if (!(error instanceof DeadlineError)) throw error;
        count('too slow for V8');
      }
    }
    for (const { file, line, before, after } of plainEdits(commit)) {
      const isIt = (change: Change): boolean =>
        change.file === file &&
        change.after?.line === line &&
        change.after.pattern === after &&
        change.before?.pattern === before;
      if (changes.some(isIt)) count('plain edits paired rightly');
      else if (passedOver && !changes.some((change) => change.file === file))
        count('plain edits in files passed over');
      else {
        count('plain edits paired otherwise');
        console.log(`${commit.slice(0, 10)} ${file}:${line} ${before.slice(0, 70)} → ${after.slice(0, 70)}`);
      }
    }
  }
  const [right, wrong] = ['rightly', 'otherwise'].map((how) => counts.get(`plain edits paired ${how}`) ?? 0);
  console.log(`${commits.length} commits`, counts, `paired rightly: ${percent(right, right + wrong)}`);
  console.log(
    `ms for a commit: median ${short(quantile(times, 0.5))}, p99 ${short(quantile(times, 0.99))}, worst ${short(quantile(times, 1))}`,
  );
  process.exitCode = counts.has('NOT replayed') ? 1 : 0;
}

void main();
