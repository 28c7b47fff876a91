/**
 * The findings that a project has accepted for now. A baseline counts how often a rule blames a pattern
 * in a file, and holds no line, so it survives edits around the pattern.
 */
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { RegexEquivError } from '../errors.js';
import { isData, type Kind, kindOf } from '../sources/kind.js';
import { groupBy, type Occurrence } from '../sources/occurrence.js';
import { nameFrom } from '../sources/paths.js';
import { replaceFile } from './replace-file.js';
import { type Finding, type Location, SITES } from './report.js';
import { type RuleName, RULES } from './rules/index.js';
import { readStored } from './stored-file.js';

/** The versions have one shape. They differ in what lint read when they were written, and so in what they vouch for. */
const VERSION = 2;
const KINDS_OF_VERSION_1: readonly Kind[] = ['script', 'java', 'json', 'yaml', 'list'];

interface Entry {
  /** From the baseline's own folder. */
  readonly file: string;
  readonly rule: string;
  /** Not `pattern`, or lint would find patterns in a baseline. */
  readonly text: string;
  readonly count: number;
}

export class Baseline {
  /** By the JSON of an entry's file, rule and text. */
  private readonly counts = new Map<string, number>();
  private version = VERSION;

  constructor(
    private readonly path: string,
    private readonly cwd: string,
  ) {}

  get exists(): boolean {
    return existsSync(this.path);
  }

  load(): void {
    const name = nameFrom(this.cwd, this.path);
    if (!this.exists) {
      throw new TypeError(`There is no baseline ${name}. Write it with updateBaseline (--update-baseline).`);
    }
    const { version, known } = readStored(this.path, name, 'baseline', VERSION);
    if (version === undefined || !Array.isArray(known) || !known.every(isEntry)) {
      throw new RegexEquivError('FORMAT', `${name} is not a baseline of regex-equiv`);
    }
    this.version = version as number;
    for (const { file, rule, text, count } of known) this.add(JSON.stringify([file, rule, text]), count);
  }

  /** Replaces what is known of the `files` that were read with these findings, and writes the file. */
  save(findings: readonly Finding[], files: readonly string[], occurrences: readonly Occurrence[]): void {
    const kept = this.beyond(files, occurrences);
    // What lies outside the run has still been read only as it was then.
    if (kept.length === 0) this.version = VERSION;
    this.counts.clear();
    for (const finding of findings) for (const key of this.keysOf(finding)) this.add(key, 1);
    for (const [key, count] of kept) this.counts.set(key, Math.max(count, this.counts.get(key) ?? 0));
    const known = [...this.counts.keys()].sort().map((key): Entry => {
      const [file, rule, text] = JSON.parse(key) as string[];
      return { file, rule, text, count: this.counts.get(key)! };
    });
    mkdirSync(dirname(this.path), { recursive: true });
    replaceFile(this.path, `${JSON.stringify({ version: this.version, known }, null, 2)}\n`);
  }

  /** The findings that it does not know. Those that it could not know, for its age, become `info`. */
  remainderOf(findings: readonly Finding[]): Finding[] {
    return findings.filter((finding) => {
      if (this.absorbs(finding)) return false;
      if (this.version === 1 && isBeyondVersion1(finding)) finding.severity = 'info';
      return true;
    });
  }

  /** Whether every place that a finding blames is known. Asking uses those places up, so one more copy is new. */
  private absorbs(finding: Finding): boolean {
    // Version 1 knows most patterns of schemas without their flag.
    return this.keysOf(finding)
      .map((key) => (this.version === 1 && !this.counts.has(key) ? key.replace(/\/u"\]$/, '/"]') : key))
      .map((key) => this.add(key, -1))
      .every((left) => left >= 0);
  }

  /** The counts that a run on these files cannot speak for. */
  private beyond(files: readonly string[], occurrences: readonly Occurrence[]): [string, number][] {
    const read = new Set(files.map((file) => this.nameOf(file)));
    const entries = [...this.counts].map(([key, count]) => {
      const [file, rule, text] = JSON.parse(key) as string[];
      return { key, count, file, rule, text };
    });
    const outside = new Set(
      entries.filter(({ file }) => !read.has(file) && existsSync(resolve(dirname(this.path), file))),
    );
    if (outside.size === 0) return [];
    // The other members of a group may be outside the run, so a pattern that is still there stays known.
    const open = new Set(
      [...outside].map(({ rule }) => rule).filter((rule) => RULES[rule as RuleName]?.symmetric),
    );
    const copies = groupBy(occurrences, ({ file, pattern }) =>
      JSON.stringify([this.nameOf(file.name), pattern]),
    );
    return entries.flatMap((entry): [string, number][] => {
      const { key, count, file, rule, text } = entry;
      if (outside.has(entry)) return [[key, count]];
      const left = open.has(rule) && copies.get(JSON.stringify([file, text]))?.length;
      return left ? [[key, Math.min(count, left)]] : [];
    });
  }

  private nameOf(file: string): string {
    return nameFrom(dirname(this.path), resolve(this.cwd, file));
  }

  private add(key: string, count: number): number {
    const total = (this.counts.get(key) ?? 0) + count;
    this.counts.set(key, total);
    return total;
  }

  private keysOf({ rule, locations }: Finding): string[] {
    const blamed = RULES[rule as RuleName].symmetric ? locations : locations.slice(0, 1);
    return blamed.map(({ file, pattern }) => JSON.stringify([this.nameOf(file), rule, pattern]));
  }
}

function isBeyondVersion1({ rule, locations }: Finding): boolean {
  const isNew = (location: Location): boolean => {
    const kind = kindOf(location.file);
    const site = SITES.get(location)?.site as Occurrence | undefined;
    const isSchemaFlag =
      rule === 'invalid' && isData(kind) && location.pattern.endsWith('/u') && site?.name === 'pattern';
    return !KINDS_OF_VERSION_1.includes(kind) || !!site?.unknownToVersion1 || isSchemaFlag;
  };
  return locations.some(isNew);
}

function isEntry(value: Partial<Entry> | null): value is Entry {
  const { file, rule, text, count } = value ?? {};
  return [file, rule, text].every((field) => typeof field === 'string') && Number.isInteger(count);
}
