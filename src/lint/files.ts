/** Reads files under lint's settings, and keeps all that the readers find. */
import { resolve } from 'node:path';
import { printable } from '../printable.js';
import { GENERATED_FILES, isGenerated } from '../sources/generated.js';
import type { Input } from '../sources/input.js';
import { kindOf } from '../sources/kind.js';
import type { Occurrence, Unread } from '../sources/occurrence.js';
import type { Project } from '../sources/project.js';
import { read, type TreeVisitor } from '../sources/read.js';
import { SharedUses } from '../sources/shared-uses.js';
import { type Site, SourceFile, Unreadable, withoutFileMarks } from '../sources/source-file.js';
import { unreadRoutesIn } from './frameworks/unread.js';
import { IgnoreComments } from './ignore-comments.js';
import type { FileSettings, LintSettings } from './options.js';
import type { Skipped } from './report.js';
import { RULE_NAMES } from './rules/index.js';

/** From this release on, `\b` is ASCII, as it is in 25. */
const FIRST_LIKE_JAVA_25 = 19;

export class Files {
  /** Those that were read, with their settings. */
  readonly settings = new Map<SourceFile, FileSettings>();
  readonly ignores = new IgnoreComments();
  readonly skipped: Skipped[] = [];
  /** How many of each thing were not read. */
  readonly passedOver = new Map<string, number>();
  /** The calls among those. */
  readonly unread: (Site & Pick<Unread, 'what'>)[] = [];
  /** Keys of data that seem to hold patterns, and were not read. */
  readonly keys = new Set<string>();
  private readonly found: Occurrence[] = [];
  private readonly uses = new SharedUses();

  constructor(
    private readonly run: LintSettings,
    private readonly project: Project,
    private readonly visitors: readonly TreeVisitor[] = [],
  ) {}

  async read({ name, named, load }: Input): Promise<void> {
    try {
      const text = load();
      if (text === undefined) return;
      const file = new SourceFile(name, withoutFileMarks(text));
      if (!named && isGenerated(name, kindOf(name), file.text)) return this.passOver(GENERATED_FILES);
      const settings = this.settingsOf(name);
      const reading = await read(file, named, settings, this.visitors);
      this.settings.set(file, settings);
      this.uses.add(file, reading.pasted);
      for (const [message, start] of this.ignores.add(file, reading.comments, RULE_NAMES)) {
        this.skip(name, file.lineOf(start), 'COMMENT', message);
      }
      for (const occurrence of reading.occurrences) this.found.push(occurrence);
      for (const { site, code, message } of reading.doubts ?? []) {
        if (!this.ignores.covers(site)) this.skip(name, file.lineOf(site.start), code, message);
      }
      for (const what of [...(reading.passedOver ?? []), ...unreadRoutesIn(file)]) this.passOver(what);
      for (const { range, what } of reading.unread ?? []) {
        this.unread.push({ file, start: range[0], end: range[1], pattern: file.text.slice(...range), what });
        this.passOver(what);
      }
      for (const key of reading.keys ?? []) this.keys.add(key);
    } catch (error) {
      if (error instanceof Unreadable) this.skip(name, error.line, error.code, error.message);
      else if (error instanceof RangeError)
        this.skip(name, undefined, 'LIMIT', 'This file nests too deeply to be read');
      else throw error;
    }
  }

  /** In the order of files and then of places, each with the uses that the files so far make of it. */
  occurrences(): Occurrence[] {
    return this.found.map((occurrence) => this.uses.complete(occurrence));
  }

  skip(file: string, line: number | undefined, code: string, message: string): void {
    this.skipped.push({ file, ...(line !== undefined && { line }), code, message: printable(message) });
  }

  passOver(what: string): void {
    this.passedOver.set(what, (this.passedOver.get(what) ?? 0) + 1);
  }

  private settingsOf(name: string): FileSettings {
    const settings = this.run.settingsFor(resolve(this.run.cwd, name));
    const version = kindOf(name) === 'java' ? this.project.javaVersion(name) : undefined;
    if (version === undefined) return settings;
    return { ...settings, java: version >= FIRST_LIKE_JAVA_25 ? 'java25' : 'java' };
  }
}
