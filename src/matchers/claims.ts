/** What the matchers assert, and the evidence that a failure shows either way. */
import { canonicalKey } from '../api/canonical-key.js';
import { diagnose } from '../api/diagnose.js';
import { findDifference } from '../api/find-difference.js';
import { findOverlap } from '../api/find-overlap.js';
import { type Options, settingsOf } from '../api/options.js';
import { pairArguments, type Pattern, rewriteArguments } from '../api/pattern.js';
import { signsIn } from '../diagnosis/signs.js';
import { wrapperOf } from '../diagnosis/wrappers.js';
import { printable } from '../printable.js';
import { findExecDifference } from '../proof/exec-difference.js';
import { askPair } from '../proof/ask-pair.js';
import { type Witness, witnessOf } from '../proof/witness.js';
import { execLines } from '../report/exec.js';
import { labelled } from '../report/pattern.js';
import { safetyEvidence, safetySummary } from '../report/safety.js';
import { legendFor, witnessText } from '../report/witness.js';
import { explainRewrite } from '../rewrite/check.js';

export interface Outcome {
  readonly pass: boolean;
  /** What to say if the opposite was expected. */
  message(): string;
}

/** Throws where there is no verdict, so that a refusal fails a test whichever answer it expects. */
export type Claim = (received: Pattern, expected: Pattern, options?: Options) => Outcome;

type Evidence = (...args: Parameters<Claim>) => { pass: boolean; lines: string[] };

/** `relation` follows "Expected the received regex to". */
function claim(relation: (options?: Options) => string, evidence: Evidence): Claim {
  return (received, expected, options) => {
    refuseWrapped(received, expected, options);
    const { pass, lines } = evidence(received, expected, options);
    const message = (): string =>
      [
        `Expected the received regex ${pass ? 'not ' : ''}to ${relation(options)}.`,
        ...patternLines(received, expected, options),
        ...lines,
        ...legendFor(lines),
        ...warningLines(received, expected, options),
      ].join('\n');
    return { pass, message };
  };
}

function inMode(relation: string): (options?: Options) => string {
  return (options) => `${relation} the expected one (mode ${settingsOf(options).mode})`;
}

function patternLines(...[received, expected, options]: Parameters<Claim>): string[] {
  return labelled([
    ['received', printable(canonicalKey(received, options))],
    ['expected', printable(canonicalKey(expected, options))],
  ]);
}

function warningLines(...[received, expected, options]: Parameters<Claim>): string[] {
  return Object.entries({ received, expected }).flatMap(([side, pattern]) =>
    diagnose(pattern, options).map(({ message }) => `Warning on ${side}: ${message}`),
  );
}

/** Two patterns in quotes are equivalent only because neither matches anything, which no test means to assert. */
export function refuseWrapped(...[received, expected, options]: Parameters<Claim>): void {
  const [a, b] = pairArguments(received, expected, options);
  // Most patterns have no wrapper, and are spared the rest of the diagnosis.
  if (![a, b].some((spec) => wrapperOf(spec) && signsIn(spec).some(({ fatal }) => fatal))) return;
  const reason =
    'No verdict: a pattern matches nothing, because of what is wrapped around it. A string is the source alone, never a literal.';
  throw new TypeError([reason, ...patternLines(a, b), ...warningLines(a, b)].join('\n'));
}

function findExcess(...[a, b, options]: Parameters<Claim>): Witness | undefined {
  return askPair(...pairArguments(a, b, options), (pair) => {
    const found = pair.find('excess');
    return found && witnessOf(pair, found, 'a');
  });
}

export const equivalence = claim(inMode('be equivalent to'), (a, b, options) => {
  const difference = findDifference(a, b, options);
  if (!difference) return { pass: true, lines: ['No input tells them apart.'] };
  if (difference.matchedBy === 'both') {
    const heading = 'Both match, but differently.';
    return {
      pass: false,
      lines: [
        heading,
        ...execLines(findExecDifference(...pairArguments(a, b, options))!, { a: 'received', b: 'expected' }),
      ],
    };
  }
  const side = difference.matchedBy === 'a' ? 'received' : 'expected';
  return { pass: false, lines: [`Only ${side} matches ${witnessText(difference)}`] };
});

export const subset = claim(inMode('be a subset of'), (a, b, options) => {
  const excess = findExcess(a, b, options);
  const line = excess
    ? `Only received matches ${witnessText(excess)}`
    : 'Expected matches all that received does.';
  return { pass: !excess, lines: [line] };
});

export const overlap = claim(inMode('overlap'), (a, b, options) => {
  const both = findOverlap([a, b], options);
  return {
    pass: !!both,
    lines: [both ? `Both match ${witnessText(both)}` : 'They have no match in common.'],
  };
});

export const safeRewrite = claim(
  () => 'be a safe rewrite of the expected one',
  (after, before, options) => {
    const explained = explainRewrite(...rewriteArguments(before, after, options));
    const names = { a: 'expected', b: 'received' };
    const { safe } = explained.check;
    const heading = `${safe ? 'It is' : 'It is not'}: ${safetySummary(explained, names)}.`;
    return { pass: safe, lines: [heading, ...safetyEvidence(explained, names)] };
  },
);
