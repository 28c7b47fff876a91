/** Picks the reader of a file by its name. */
import { GO } from './code/go.js';
import { readCode } from './code/language.js';
import { PHP } from './code/php.js';
import { PYTHON } from './code/python.js';
import { readData } from './data/patterns.js';
import { GENERATED_FILES, isGenerated } from './generated.js';
import { parseJava, patternsInJava } from './java/patterns.js';
import { JavaUnit } from './java/unit.js';
import { kindOf, unreadLanguageOf } from './kind.js';
import { readList } from './list.js';
import { holdsSlot, scriptsIn } from './markup.js';
import { BUILT_AT_RUN_TIME, type Reading, type Unread } from './occurrence.js';
import { type Embedded, parseScript } from './script/oxc.js';
import { patternsInScript } from './script/patterns.js';
import { Script } from './script/script.js';
import type { ReadSettings } from './settings.js';
import { type SourceFile, Unreadable } from './source-file.js';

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
  const kind = kindOf(file.name);
  switch (kind) {
    case 'script':
      return readScript(file, visitors);
    case 'markup':
      return readMarkup(file, visitors);
    case 'java': {
      const unit = parseJava(file);
      for (const visitor of visitors) visitor.java?.(unit);
      return patternsInJava(unit, settings.java);
    }
    case 'python':
    case 'go':
    case 'php':
      return readCode({ python: PYTHON, go: GO, php: PHP }[kind], file);
    case 'json':
    case 'yaml':
    case 'toml':
      return readData(file, named, settings);
    case 'list': {
      const language = unreadLanguageOf(file.name);
      if (language) throw new Unreadable('UNSUPPORTED', `Patterns are not read from ${language} files`);
      return readList(file, settings);
    }
  }
}

async function readScript(
  file: SourceFile,
  visitors: readonly TreeVisitor[],
  part?: Embedded,
): Promise<Reading> {
  const { script, comments } = await parseScript(file, part);
  for (const visitor of visitors) visitor.script?.(script);
  return { ...patternsInScript(script), comments };
}

function withoutSlots({ occurrences, unread = [], ...rest }: Reading): Reading {
  const open = new Set(occurrences.filter(({ file, spec }) => holdsSlot(file, spec.source)));
  return {
    ...rest,
    occurrences: occurrences.filter((one) => !open.has(one)),
    unread: [
      ...unread,
      ...[...open].map(({ start, end }): Unread => ({ range: [start, end], what: BUILT_AT_RUN_TIME })),
    ],
  };
}

/** Each script is read by itself, so one that is broken costs no other. */
async function readMarkup(file: SourceFile, visitors: readonly TreeVisitor[]): Promise<Reading> {
  const { scripts, comments } = scriptsIn(file);
  const readings: Reading[] = [{ occurrences: [], comments }];
  for (const part of scripts) {
    try {
      const isCopied = isGenerated('', 'script', file.text.slice(...part.range));
      const copy = { occurrences: [], comments: [], passedOver: [GENERATED_FILES] };
      readings.push(isCopied ? copy : withoutSlots(await readScript(file, visitors, part)));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const [start, end] = error.line ? file.line(error.line) : part.range;
      const doubt = { site: { file, start, end, pattern: '' }, code: error.code, message: error.message };
      readings.push({ occurrences: [], comments: [], doubts: [doubt] });
    }
  }
  return {
    // Lists are numbered within each script.
    occurrences: readings.flatMap(({ occurrences }, i) =>
      occurrences.map((one) =>
        one.list === undefined ? one : { ...one, list: one.list * readings.length + i },
      ),
    ),
    comments: readings.flatMap((reading) => reading.comments),
    doubts: readings.flatMap(({ doubts = [] }) => doubts),
    unread: readings.flatMap(({ unread = [] }) => unread),
    passedOver: readings.flatMap(({ passedOver = [] }) => passedOver),
    pasted: readings.flatMap(({ pasted = [] }) => pasted),
  };
}
