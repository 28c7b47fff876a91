/** Whether one pattern can stand wherever another did, however its callers use it. */
import { costOf, type Use } from '../complexity/cost.js';
import { type Complexity, degreeOf } from '../complexity/growth.js';
import type { Syntax } from '../dialects/dialect.js';
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { LimitError, UnsupportedError } from '../errors.js';
import type { Program } from '../ir/program.js';
import { Terms } from '../ir/terms.js';
import { anchored } from '../ir/whole-input.js';
import { exclusiveMatches } from '../proof/comparison.js';
import { type ExecDifference, execDifferenceOf } from '../proof/exec-difference.js';
import { loadEncoded } from '../proof/load.js';
import { Pair } from '../proof/pair.js';
import type { Settings } from '../proof/settings.js';
import { type Difference, differenceOf, type Witness, witnessOf } from '../proof/witness.js';
import { type Claim, Prover } from './prover.js';

/** From the slightest to the gravest. The last three are for a `test` that gains inputs, loses some, or both. */
export type Change = 'none' | 'flags' | 'groups' | 'matches' | 'wider' | 'narrower' | 'different';

export interface RewriteCheck {
  /** Nothing has changed, and `after` is proven to grow no faster. */
  safe: boolean;
  /** The gravest that applies. */
  change: Change;
  /** A shortest input in which only `after` finds a match. */
  gained?: Witness;
  /** A shortest input in which only `before` does. */
  lost?: Witness;
  /** For `groups` and `matches`. Side `a` is `before`. */
  witness?: Difference;
  /** The growth of `after`, where it is proven to be faster than that of `before`. */
  slower?: Complexity;
}

export interface CheckSettings extends Settings {
  /** With `false`, growth does not count. */
  readonly complexity?: boolean;
}

/** A use in which `after` grows faster. */
interface Slowdown {
  readonly use: Use;
  readonly before: Complexity;
  readonly after: Complexity;
}

/** A check, with what a report needs to explain it. */
export interface ExplainedCheck {
  readonly check: RewriteCheck;
  /** The flags that only one side has, and that its callers would notice. */
  readonly flags: { readonly lost: string; readonly gained: string };
  /** What each side finds in the witness. */
  readonly difference?: ExecDifference;
  /** Whether the witness shows only in a match of the whole input. */
  readonly whole?: boolean;
  readonly slowdown?: Slowdown;
}

type Finding = Omit<RewriteCheck, 'safe' | 'slower'> & Pick<ExplainedCheck, 'difference' | 'whole'>;

/** With `settings.captures` false, groups do not count. */
export function explainRewrite(
  before: PatternSpec,
  after: PatternSpec,
  settings: CheckSettings,
): ExplainedCheck {
  const flags = flagChanges(before, after);
  const prover = new Prover(settings);
  const { difference, whole, ...found } = meaningChange(before, after, prover) ?? {
    change: flags.lost || flags.gained ? 'flags' : 'none',
  };
  let slowdown: Slowdown | undefined;
  try {
    if (settings.complexity !== false) slowdown = slowdownOf(before, after, prover);
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof UnsupportedError)) throw error;
    // A change of meaning is answer enough.
    if (found.change === 'none') throw withWayOn(error);
  }
  const check = {
    safe: found.change === 'none' && !slowdown,
    ...found,
    ...(slowdown && { slower: slowdown.after }),
  };
  return { check, flags, difference, whole, slowdown };
}

function slowdownOf(before: PatternSpec, after: PatternSpec, prover: Prover): Slowdown | undefined {
  const isSame =
    before.source === after.source && before.flags === after.flags && before.dialect === after.dialect;
  if (isSame || isRouteDialect(before.dialect) || isRouteDialect(after.dialect)) return undefined;
  const { hasWholeMatch }: Syntax = SYNTAXES[before.dialect];
  for (const use of hasWholeMatch ? (['search', 'whole'] as const) : (['search'] as const)) {
    const growthOf = (spec: PatternSpec): Complexity =>
      prover.insist((terms) => costOf(terms, spec, use)).complexity;
    const now = growthOf(after);
    const earlier = degreeOf(now) > 1 && growthOf(before);
    if (earlier && degreeOf(earlier) < degreeOf(now)) return { use, before: earlier, after: now };
  }
  return undefined;
}

function withWayOn(error: LimitError | UnsupportedError): Error {
  const { reason, pattern, offset = 0 } = error;
  const wayOn = 'The two mean the same; complexity: false (--no-complexity) leaves their cost out.';
  const Refusal = error instanceof LimitError ? LimitError : UnsupportedError;
  return new Refusal(`${reason} ${wayOn}`, pattern === undefined ? undefined : { pattern, offset });
}

/** No mode compares `g` or `d`, and `y` can change how `lastIndex` is set alone. A gained `d` only adds to a match. */
export function flagChanges(before: PatternSpec, after: PatternSpec): ExplainedCheck['flags'] {
  const only = (own: PatternSpec, other: PatternSpec, letters: string): string =>
    own.dialect === 'js' && other.dialect === 'js'
      ? [...letters]
          .filter((flag) => String(own.flags).includes(flag) && !String(other.flags).includes(flag))
          .join('')
      : '';
  return { lost: only(before, after, 'dgy'), gained: only(after, before, 'gy') };
}

/** The gravest change first, which is also the cheapest to find. */
function meaningChange(before: PatternSpec, after: PatternSpec, prover: Prover): Finding | undefined {
  const ask = <T>(claim: Claim, whole: boolean, question: (pair: Pair) => T): T =>
    prover.insist((terms) => {
      const [a, b] = [before, after].map((spec) =>
        whole ? loadWhole(terms, spec, claim.captures) : loadEncoded(terms, spec, claim),
      );
      return question(new Pair(terms, { a, b }, claim));
    });

  let hasGroups = false;
  const { gained, lost } = ask({ mode: 'test', captures: false }, false, (pair) => {
    hasGroups = pair.programs.a.groups.length + pair.programs.b.groups.length > 0;
    const { onlyA, onlyB } = exclusiveMatches(pair);
    return { lost: onlyA && witnessOf(pair, onlyA, 'a'), gained: onlyB && witnessOf(pair, onlyB, 'b') };
  });
  if (gained && lost) return { change: 'different', gained, lost };
  if (gained) return { change: 'wider', gained };
  if (lost) return { change: 'narrower', lost };

  const { hasWholeMatch }: Syntax = SYNTAXES[before.dialect];
  for (const captures of hasGroups && prover.settings.captures ? [false, true] : [false]) {
    for (const whole of hasWholeMatch ? [false, true] : [false]) {
      const finding = ask({ mode: 'exec', captures }, whole, (pair): Finding | undefined => {
        const found = pair.find('difference');
        if (!found) return undefined;
        const witness = differenceOf(pair, found);
        return {
          change: captures ? 'groups' : 'matches',
          witness,
          difference: execDifferenceOf(pair, found),
          whole,
        };
      });
      if (finding) return finding;
    }
  }
  return undefined;
}

/** The pattern as it matches a whole input, with the groups of that match. */
function loadWhole(terms: Terms, spec: PatternSpec, captures: boolean): Program {
  // JavaScript keeps its order only for `exec`. The other dialects always do, and leave out their search in `full`.
  const mode = captures && spec.dialect === 'js' ? 'exec' : 'full';
  const { term, unit, groups, encoding } = loadEncoded(terms, spec, { mode, captures });
  return { term: anchored(terms, term, unit), unit, groups, sticky: false, encoding };
}
