/** What the matchers assert, and the evidence that a failure shows either way. */
import { canonicalKey } from '../api/canonical-key.js';
import { findDifference } from '../api/find-difference.js';
import { type Options, settingsOf } from '../api/options.js';
import { pairArguments, type Pattern } from '../api/pattern.js';
import { printable } from '../printable.js';
import { findExecDifference } from '../proof/exec-difference.js';
import { askPair } from '../proof/pair.js';
import { type Witness, witnessOf } from '../proof/witness.js';
import { execLines } from '../report/exec.js';
import { SPAN_LEGEND, witnessText } from '../report/witness.js';

export interface Outcome {
  readonly pass: boolean;
  /** What to say if the opposite was expected. */
  message(): string;
}

/** Throws where there is no verdict, so that a refusal fails a test whichever answer it expects. */
export type Claim = (received: Pattern, expected: Pattern, options?: Options) => Outcome;

type Evidence = (...args: Parameters<Claim>) => { pass: boolean; lines: string[] };

function claim(relation: string, evidence: Evidence): Claim {
  return (received, expected, options) => {
    const { pass, lines } = evidence(received, expected, options);
    const message = (): string =>
      [
        `Expected the received regex ${pass ? 'not ' : ''}to ${relation} the expected one (mode ${settingsOf(options).mode}).`,
        `  received  ${printable(canonicalKey(received, options))}`,
        `  expected  ${printable(canonicalKey(expected, options))}`,
        ...lines,
        ...(lines.some((line) => line.includes('⟨')) ? [SPAN_LEGEND] : []),
      ].join('\n');
    return { pass, message };
  };
}

function findWitness(goal: 'excess' | 'overlap', ...[a, b, options]: Parameters<Claim>): Witness | undefined {
  return askPair(...pairArguments(a, b, options), (pair) => {
    const found = pair.find(goal);
    return found && witnessOf(pair, found, 'a');
  });
}

export const equivalence = claim('be equivalent to', (a, b, options) => {
  const difference = findDifference(a, b, options);
  if (!difference) return { pass: true, lines: ['No input tells them apart.'] };
  if (difference.matchedBy === 'both') {
    const heading = 'Both match, but differently; a is received and b is expected.';
    return {
      pass: false,
      lines: [heading, ...execLines(findExecDifference(...pairArguments(a, b, options))!)],
    };
  }
  const side = difference.matchedBy === 'a' ? 'received' : 'expected';
  return { pass: false, lines: [`Only ${side} matches ${witnessText(difference)}`] };
});

export const subset = claim('be a subset of', (a, b, options) => {
  const excess = findWitness('excess', a, b, options);
  const line = excess
    ? `Only received matches ${witnessText(excess)}`
    : 'Expected matches all that received does.';
  return { pass: !excess, lines: [line] };
});

export const overlap = claim('overlap', (a, b, options) => {
  const both = findWitness('overlap', a, b, options);
  return {
    pass: !!both,
    lines: [both ? `Both match ${witnessText(both)}` : 'They have no match in common.'],
  };
});
