/** The files of `corpus/java`, which let the tests check the JDK's behaviour without a JDK. */
import { join } from 'node:path';
import type { Mode } from '../../src/index.js';
import type { Case, Question } from './answers.js';
import type { JavaPattern } from './oracle.js';

export interface PatternRow {
  readonly source: string;
  readonly flags: number;
  /** In `written.jsonl`: the questions that we must refuse. All others must get an answer. */
  readonly refused?: Question[];
  /** Null if the JDK rejects the pattern. */
  readonly cases: Case[] | null;
}

export interface PairRow {
  readonly a: string;
  /** A Java source, or a JavaScript one and its flags. */
  readonly b: string | [string, string];
  /** For each mode in which the two differ, a shortest input on which the real engines do. */
  readonly differ: Partial<Record<Mode, string>>;
}

export function corpusFile(name: 'written' | 'random' | 'pairs'): string {
  return join(__dirname, `../../corpus/java/${name}.jsonl`);
}

export function javaPattern(source: string, flags = 0): JavaPattern {
  return { source, flags, dialect: 'java' };
}

export function patternsOf({ a, b }: PairRow): [JavaPattern, JavaPattern | RegExp] {
  return [javaPattern(a), typeof b === 'string' ? javaPattern(b) : new RegExp(...b)];
}
