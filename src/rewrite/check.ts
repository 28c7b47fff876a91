/** Whether one pattern can stand wherever another did, however its callers use it. */
import { areRunAlike } from '../complexity/cost.js';
import { type Complexity, degreeOf } from '../complexity/growth.js';
import type { Syntax } from '../dialects/dialect.js';
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { LimitError, RegexEquivError, UnsupportedError } from '../errors.js';
import { Terms } from '../ir/terms.js';
import { anchored, inputEdge } from '../ir/whole-input.js';
import { areWrittenAlike, pairOf } from '../proof/ask-pair.js';
import { exclusiveMatches } from '../proof/comparison.js';
import { type ExecDifference, execDifferenceOf } from '../proof/exec-difference.js';
import { loaderOf, referring } from '../proof/load.js';
import type { Pair } from '../proof/pair.js';
import { type Loader, Referring } from '../proof/references.js';
import type { Settings } from '../proof/settings.js';
import { type Difference, differenceOf, type Witness, witnessOf } from '../proof/witness.js';
import { type Claim, Prover } from './prover.js';
import { type Slowdown, Speeds } from './speed.js';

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
  /** The growth of `after`, where it is proven to be faster than that of `before`, or its bounds newly allow millions of steps. */
  slower?: Complexity;
}

/** A call can match at the start of an input, or against all of it. */
export type Anchoring = 'start' | 'whole';

export interface CheckSettings extends Settings {
  /** With `false`, growth does not count. */
  readonly complexity?: boolean;
  /** Where both are known to be matched only there, no search counts. */
  readonly anchoring?: Anchoring;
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
  const { difference, whole, ...found } = meaningChange(before, after, prover, settings.anchoring) ?? {
    change: flags.lost || flags.gained ? 'flags' : 'none',
  };
  let slowdown: Slowdown | undefined;
  try {
    if (settings.complexity !== false) slowdown = slowdownOf(before, after, prover, settings.anchoring);
  } catch (error) {
    if (!(error instanceof RegexEquivError)) throw error;
    // A change of meaning is answer enough.
    const isAlike =
      error.code !== 'UNSUPPORTED' && prover.attempt((terms) => areRunAlike(terms, before, after));
    if (found.change === 'none' && !isAlike) throw withWayOn(error);
  }
  const check = {
    safe: found.change === 'none' && !slowdown,
    ...found,
    ...(slowdown && { slower: slowerOf(slowdown) }),
  };
  return { check, flags, difference, whole, slowdown };
}

/** The ways in which callers can match it. `undefined` is a search. */
function anchoringsOf({ dialect }: PatternSpec, known: Anchoring | undefined): (Anchoring | undefined)[] {
  const { hasWholeMatch }: Syntax = SYNTAXES[dialect];
  return known || !hasWholeMatch ? [known] : [undefined, 'whole'];
}

function slowdownOf(
  before: PatternSpec,
  after: PatternSpec,
  prover: Prover,
  known?: Anchoring,
): Slowdown | undefined {
  if (areWrittenAlike(before, after)) return undefined;
  const speeds = new Speeds(prover, true);
  for (const anchoring of anchoringsOf(before, known)) {
    const slowdown = speeds.slowdown(before, after, anchoring ?? 'search');
    if (slowdown) return slowdown === 'unknown' ? undefined : slowdown;
  }
  return undefined;
}

/** A strain adds nothing to the growth, but has an input and a repeat to blame. */
function slowerOf({ before, after: { complexity, strain } }: Slowdown): Complexity {
  if (degreeOf(complexity) > degreeOf(before)) return complexity;
  const { worstCase, offset } = strain!.cost.complexity;
  return { ...complexity, worstCase, offset };
}

function withWayOn({ code, reason, pattern, offset = 0 }: RegexEquivError): Error {
  const cause =
    code === 'NON_REGULAR' ? 'The cost of a reference to a group with many values is not modelled.' : reason;
  const wayOn = 'The two mean the same; complexity: false (--no-complexity) leaves their cost out.';
  const Refusal = code === 'UNSUPPORTED' ? UnsupportedError : LimitError;
  return new Refusal(`${cause} ${wayOn}`, pattern === undefined ? undefined : { pattern, offset });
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
function meaningChange(
  before: PatternSpec,
  after: PatternSpec,
  prover: Prover,
  known?: Anchoring,
): Finding | undefined {
  const ask = <T>(claim: Claim, anchoring: Anchoring | undefined, question: (pair: Pair) => T): T =>
    prover.insist((terms) => {
      const settings = { ...prover.settings, ...claim };
      const [a, b] = [before, after].map((spec) =>
        anchoring ? referringAnchored(terms, spec, settings, anchoring) : referring(terms, spec, settings),
      );
      return question(pairOf(terms, a, b, settings));
    });

  let hasGroups = false;
  const { gained, lost } = ask({ mode: 'test', captures: false }, known, (pair) => {
    hasGroups = pair.programs.a.groups.length + pair.programs.b.groups.length > 0;
    const { onlyA, onlyB } = exclusiveMatches(pair);
    return { lost: onlyA && witnessOf(pair, onlyA, 'a'), gained: onlyB && witnessOf(pair, onlyB, 'b') };
  });
  if (gained && lost) return { change: 'different', gained, lost };
  if (gained) return { change: 'wider', gained };
  if (lost) return { change: 'narrower', lost };

  for (const captures of hasGroups && prover.settings.captures ? [false, true] : [false]) {
    for (const anchoring of anchoringsOf(before, known)) {
      const finding = ask({ mode: 'exec', captures }, anchoring, (pair): Finding | undefined => {
        const found = pair.find('difference');
        if (!found) return undefined;
        const witness = differenceOf(pair, found);
        return {
          change: captures ? 'groups' : 'matches',
          witness,
          difference: execDifferenceOf(pair, found),
          whole: anchoring === 'whole',
        };
      });
      if (finding) return finding;
    }
  }
  return undefined;
}

/** The pattern as it matches a whole input or its start, with the groups of that match. */
function referringAnchored(
  terms: Terms,
  spec: PatternSpec,
  { captures, backreferences }: Settings,
  anchoring: Anchoring,
): Referring {
  // Order decides where a match of the start ends, and what the groups of a whole one hold.
  const ordered = captures || anchoring === 'start';
  // JavaScript keeps its order only for `exec`. The other dialects always do with captures, and leave out their search in `full`.
  const mode = anchoring === 'start' || (captures && spec.dialect === 'js') ? 'exec' : 'full';
  const loader: Loader = (resolve) => {
    const { term, unit, groups, encoding } = loaderOf(terms, spec, { mode, captures })(resolve);
    const held =
      anchoring === 'whole'
        ? anchored(terms, term, unit)
        : terms.sequence([inputEdge(terms, unit, 'start'), term]);
    return { term: held, unit, groups, sticky: false, encoding };
  };
  return new Referring(terms, loader, { ordered, captures }, backreferences);
}
