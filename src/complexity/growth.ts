/** How the steps of a search can grow. */
import { quoted } from '../printable.js';

export interface WorstCase {
  /** Each prefix, and then its pump n times. */
  pumps: { prefix: string; pump: string }[];
  suffix: string;
}

export interface Complexity {
  growth: 'linear' | 'polynomial' | 'exponential';
  /** For `polynomial`, from 2. */
  degree?: number;
  /** Inputs on which the steps grow so. */
  worstCase?: WorstCase;
  /** Of the quantifier of the repeat to blame. */
  offset?: number;
}

/** 1 for linear, and `Infinity` for exponential. */
export function degreeOf({ growth, degree = 1 }: Complexity): number {
  return growth === 'exponential' ? Infinity : degree;
}

export function inputOf({ pumps, suffix }: WorstCase, n: number): string {
  return pumps.map(({ prefix, pump }) => prefix + pump.repeat(n)).join('') + suffix;
}

export function growthText({ growth, degree }: Complexity): string {
  if (growth !== 'polynomial') return growth;
  return degree === 2 ? 'quadratic' : degree === 3 ? 'cubic' : `polynomial of degree ${degree}`;
}

/** A JavaScript expression for the input, such as `"a".repeat(n) + "!"`. */
export function worstCaseText({ pumps, suffix }: WorstCase, n: number | 'n' = 'n'): string {
  const parts = pumps.flatMap(({ prefix, pump }) => [
    prefix && quoted(prefix),
    `${quoted(pump)}.repeat(${n})`,
  ]);
  return [...parts, suffix && quoted(suffix)].filter(Boolean).join(' + ');
}
