/** Picks the reader of a file by its name. */
import type { Reading } from '../occurrence.js';
import type { LintSettings } from '../options.js';
import type { Check } from '../rule.js';
import { type SourceFile, Unreadable } from '../source-file.js';
import { readData } from './data.js';
import { readList } from './list.js';
import { parseScript } from './oxc.js';
import { patternsInScript } from './script-patterns.js';

export type Kind = 'script' | 'java' | 'data' | 'list';

/** Read as lists, these would give a page of nonsense. */
const OTHER_LANGUAGES =
  /\.(?:vue|svelte|astro|html?|xml|svg|css|scss|less|mdx?|py|rb|go|rs|php|kts?|scala|groovy|swift|cs|c|cc|cpp|h|sh|toml|jsonl|ndjson|properties)$/i;

export function kindOf(name: string): Kind {
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/i.test(name)) return 'script';
  if (/\.java$/i.test(name)) return 'java';
  return /\.(?:json[c5]?|ya?ml)$/i.test(name) ? 'data' : 'list';
}

/** Parses a file once, and shows its tree to each check. */
export async function read(
  file: SourceFile,
  named: boolean,
  settings: LintSettings,
  checks: readonly Check[],
): Promise<Reading> {
  switch (kindOf(file.name)) {
    case 'script': {
      const { script, comments } = await parseScript(file);
      for (const check of checks) check.script?.(script);
      return { occurrences: patternsInScript(script), comments };
    }
    case 'java': {
      const { parseJava, patternsInJava } = await import('./java.js');
      const unit = parseJava(file);
      for (const check of checks) check.java?.(unit);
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
