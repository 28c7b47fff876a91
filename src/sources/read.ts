/** Picks the reader of a file by its name. */
import { readData } from './data/patterns.js';
import { parseJava, patternsInJava } from './java/patterns.js';
import { JavaUnit } from './java/unit.js';
import { kindOf } from './kind.js';
import { readList } from './list.js';
import type { Reading } from './occurrence.js';
import { parseScript } from './script/oxc.js';
import { patternsInScript } from './script/patterns.js';
import { Script } from './script/script.js';
import type { ReadSettings } from './settings.js';
import { type SourceFile, Unreadable } from './source-file.js';

/** Read as lists, these would give a page of nonsense. */
const OTHER_LANGUAGES =
  /\.(?:vue|svelte|astro|html?|xml|svg|css|scss|less|mdx?|py|rb|go|rs|php|kts?|scala|groovy|swift|cs|c|cc|cpp|h|sh|toml|jsonl|ndjson|properties)$/i;

/** Sees the syntax tree of each file that has one. */
export interface TreeVisitor {
  script?(script: Script): void;
  java?(unit: JavaUnit): void;
}

/** Parses a file once, and shows its tree to each visitor. */
export async function read(
  file: SourceFile,
  named: boolean,
  settings: ReadSettings,
  visitors: readonly TreeVisitor[],
): Promise<Reading> {
  switch (kindOf(file.name)) {
    case 'script': {
      const { script, comments } = await parseScript(file);
      for (const visitor of visitors) visitor.script?.(script);
      return { occurrences: patternsInScript(script), comments };
    }
    case 'java': {
      const unit = parseJava(file);
      for (const visitor of visitors) visitor.java?.(unit);
      return patternsInJava(unit);
    }
    case 'data':
      return readData(file, named, settings);
    case 'list':
      if (!OTHER_LANGUAGES.test(file.name)) return readList(file, settings);
      throw new Unreadable(
        'UNSUPPORTED',
        'Patterns are read from JavaScript, TypeScript, Java, JSON, YAML and plain lists, and this is none of them',
      );
  }
}
