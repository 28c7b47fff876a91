/** Which new pattern took the place of which old one. A doubt is left as one removed and one added. */
import { diffArrays } from 'diff';
import { groupBy, type Method } from '../sources/occurrence.js';
import type { Site, SourceFile } from '../sources/source-file.js';

export interface Entry extends Site {
  /** Equal for patterns that are written the same, whatever quotes them. */
  readonly key: string;
  /** The variable, key or handler that holds it. */
  readonly name?: string;
  /** How it is matched, if just one way is in sight. */
  readonly method?: Method;
}

export interface Pairing<E extends Entry> {
  readonly before?: E;
  readonly after?: E;
  /** Whether the two are in different files, and not in two versions of one. */
  readonly hasMoved?: boolean;
}

/** The two versions of one file. */
export interface Versions<E extends Entry> {
  readonly before: readonly E[];
  readonly after: readonly E[];
}

interface Candidate<E extends Entry> {
  readonly entry: E;
  /** Which of the files it is in. */
  readonly file: number;
  /** Shared by the lines that the line diff matches, and by all the lines of one hunk. */
  readonly hunk: string;
  /** Its lines without it, and without spaces. */
  readonly frame: string;
  bigrams?: Map<string, number>;
}

/** A file with more changed lines than this is one hunk. */
const MAX_CHANGED_LINES = 2_000;
/** Beyond so many pairs, each old pattern is held against its nearest new ones alone. */
const MAX_PAIRS = 200_000;
const FRAME_REACH = 200;

// What a shared place adds to the likeness of two patterns' text, which is from 0 to 1.
const Weight = { Name: 0.5, OtherName: -0.4, Frame: 0.3, Hunk: 0.25, Rank: 0.25, OtherFile: -0.1 } as const;
const ENOUGH = 0.7;

/** The patterns that have changed, come or gone. */
export function paired<E extends Entry>(files: readonly Versions<E>[]): Pairing<E>[] {
  const sides = files.map(candidatesIn);
  let [olds, news] = [sides.flatMap(([before]) => before), sides.flatMap(([, after]) => after)];
  const pairs: Pairing<E>[] = [];
  const take = (found: Iterable<readonly [Candidate<E>, Candidate<E>]>): void => {
    const taken = new Set<Candidate<E>>();
    for (const [before, after] of found) {
      if (taken.has(before) || taken.has(after)) continue;
      taken.add(before).add(after);
      if (
        before.entry.key !== after.entry.key ||
        (before.hunk === after.hunk && isCalledOtherwise(before.entry, after.entry))
      )
        pairs.push({ before: before.entry, after: after.entry, hasMoved: before.file !== after.file });
    }
    [olds, news] = [olds, news].map((side) => side.filter((one) => !taken.has(one)));
  };

  // A name that a file has once is followed first, so that two patterns which swap names are seen to change.
  take(alike(olds, news, ({ file, entry }) => entry.name && `${file} ${entry.name}`, true));
  // What is unchanged is dropped wherever it went. Of several copies, those that stayed go first.
  take(alike(olds, news, ({ hunk, frame, entry }) => `${hunk} ${frame}\n${entry.key}`));
  take(alike(olds, news, ({ file, frame, entry }) => `${file} ${frame}\n${entry.key}`));
  take(alike(olds, news, ({ file, entry }) => `${file} ${entry.key}`));
  // An edit in place is surer than a move from another file.
  take(likeliest(olds, news, ({ hunk, frame }) => `${hunk} ${frame}`, true));
  take(alike(olds, news, ({ entry }) => entry.key));
  take(likeliest(olds, news, ({ file }) => String(file)));
  take(likeliest(olds, news, () => ''));
  return [
    ...pairs,
    ...olds.map(({ entry }) => ({ before: entry })),
    ...news.map(({ entry }) => ({ after: entry })),
  ];
}

/** As when `re.match` becomes `re.search`. */
export function isCalledOtherwise(before: Entry, after: Entry): boolean {
  return before.method !== undefined && after.method !== undefined && before.method !== after.method;
}

function candidatesIn<E extends Entry>({ before, after }: Versions<E>, file: number): Candidate<E>[][] {
  const hunks = before[0] && after[0] ? hunksOf(before[0].file, after[0].file) : [[], []];
  return [before, after].map((entries, side) =>
    entries.map((entry) => {
      const { file: source, start, end } = entry;
      const line = source.lineOf(start);
      const from = Math.max(source.line(line)[0], start - FRAME_REACH);
      const to = Math.min(source.line(source.lineOf(end))[1], end + FRAME_REACH);
      const frame = `${source.text.slice(from, start)}\0${source.text.slice(end, to)}`.replace(/[\s,;]/g, '');
      return { entry, file, hunk: `${file}:${hunks[side][line - 1] ?? ''}`, frame };
    }),
  );
}

/** For each side, a number for each line. */
function hunksOf(before: SourceFile, after: SourceFile): number[][] {
  const [olds, news] = [before, after].map((file) =>
    Array.from({ length: file.lineCount }, (_, i) => file.text.slice(...file.line(i + 1)).trim()),
  );
  const hunks: number[][] = [[], []];
  let hunk = 0;
  for (const { added, removed, count } of diffArrays(olds, news, { maxEditLength: MAX_CHANGED_LINES }) ??
    []) {
    for (let i = 0; i < count; i++) {
      const id = added || removed ? hunk : ++hunk;
      if (!added) hunks[0].push(id);
      if (!removed) hunks[1].push(id);
    }
    if (!added && !removed) hunk++;
  }
  return hunks;
}

/** Those with equal keys, in order. */
function* alike<C>(
  olds: readonly C[],
  news: readonly C[],
  keyOf: (one: C) => string | undefined,
  onlyUnique = false,
): Generator<[C, C]> {
  const others = groupBy(news, keyOf);
  for (const [key, befores] of groupBy(olds, keyOf)) {
    const afters = (key && others.get(key)) || [];
    if (onlyUnique && befores.length * afters.length !== 1) continue;
    for (let i = 0; i < Math.min(befores.length, afters.length); i++) yield [befores[i], afters[i]];
  }
}

/** Within each group, the pairs that are likely enough, the likeliest first. */
function likeliest<C extends Candidate<Entry>>(
  olds: readonly C[],
  news: readonly C[],
  groupOf: (one: C) => string,
  onlyUnique = false,
): [C, C][] {
  const ranks = new Map<C, string>();
  for (const side of [olds, news]) {
    for (const hunk of groupBy(side, (one) => one.hunk).values())
      hunk.forEach((one, i) => ranks.set(one, `${i}/${hunk.length}`));
  }
  const scored: [score: number, before: C, after: C][] = [];
  const others = groupBy(news, groupOf);
  for (const [group, befores] of groupBy(olds, groupOf)) {
    const afters = others.get(group) ?? [];
    // A frame with no word in it is that of any entry of a list.
    if (onlyUnique && (befores.length * afters.length !== 1 || !/\w/.test(befores[0].frame))) continue;
    const reach = Math.ceil(MAX_PAIRS / befores.length);
    befores.forEach((before, i) => {
      const middle = Math.floor((i * afters.length) / befores.length);
      for (const after of afters.slice(Math.max(0, middle - reach), middle + reach)) {
        const score = scoreOf(before, after, ranks.get(before) === ranks.get(after));
        if (score >= ENOUGH) scored.push([score, before, after]);
      }
    });
  }
  return scored.sort(([a], [b]) => b - a).map(([, before, after]) => [before, after]);
}

function scoreOf(before: Candidate<Entry>, after: Candidate<Entry>, sameRank: boolean): number {
  let score = likeness(before, after);
  const [oldName, newName] = [before.entry.name, after.entry.name];
  if (oldName && newName) score += oldName === newName ? Weight.Name : Weight.OtherName;
  if (before.file !== after.file) return score + Weight.OtherFile;
  if (before.frame === after.frame) score += Weight.Frame;
  if (before.hunk === after.hunk) score += Weight.Hunk + (sameRank ? Weight.Rank : 0);
  return score;
}

/** Dice's coefficient over pairs of neighbouring characters. */
function likeness(a: Candidate<Entry>, b: Candidate<Entry>): number {
  const [first, second] = [a, b].map((one) => (one.bigrams ??= bigramsOf(one.entry.pattern)));
  let shared = 0;
  for (const [bigram, count] of first) shared += Math.min(count, second.get(bigram) ?? 0);
  return (2 * shared) / Math.max(1, a.entry.pattern.length + b.entry.pattern.length - 2);
}

function bigramsOf(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (let i = 2; i <= text.length; i++)
    counts.set(text.slice(i - 2, i), (counts.get(text.slice(i - 2, i)) ?? 0) + 1);
  return counts;
}
