/** The files of `corpus` that let the tests check an engine's behaviour without that engine. */
import { join } from 'node:path';
import type { Mode } from '../../src/index.js';
import type { Case, Question } from './answers.js';
import type { Tested } from './checks.js';
import { type EngineName, type EnginePattern, isJava } from './oracle.js';

export interface PatternRow {
  readonly source: string;
  readonly flags: number | string;
  /** In `written.jsonl`: the questions that we must refuse. All others must get an answer. */
  readonly refused?: Question[];
  /** Null if the engine rejects the pattern. */
  readonly cases: Case[] | null;
}

/** A source in the folder's dialect, a JavaScript source and its flags, or any pattern. */
type Side = string | [string, string] | EnginePattern;

export interface PairRow {
  readonly a: Side;
  readonly b: Side;
  /** For each mode in which the two differ, a shortest input on which the real engines do. */
  readonly differ: Partial<Record<Mode, string>>;
}

/** A conversion in `corpus/conversions.jsonl`. The spelling of `result` is model-labelled, and the engines confirm its meaning. */
export interface ConversionRow {
  readonly from: [string, string] | EnginePattern;
  readonly to: EngineName | 'js';
  readonly mode: Mode;
  /** The source and the flags, or else words of the refusal. */
  readonly result: [string, string] | string;
  /** Further inputs to try it on, where short ones cannot reach a bound. */
  readonly inputs?: string[];
}

export const CONVERSIONS = join(__dirname, '../../corpus/conversions.jsonl');

export function corpusFile(dialect: EngineName, name: 'written' | 'random' | 'pairs'): string {
  return join(__dirname, `../../corpus/${dialect}/${name}.jsonl`);
}

export function patternsOf(dialect: EngineName, { a, b }: PairRow): Tested[] {
  return [a, b].map((side) =>
    typeof side === 'string'
      ? { source: side, flags: isJava(dialect) ? 0 : '', dialect }
      : Array.isArray(side)
        ? new RegExp(...side)
        : side,
  );
}
