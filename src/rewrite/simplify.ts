/** Shortens a pattern by rewrites that are proposed freely, and kept only once they are proven. */
import type { Use } from '../complexity/cost.js';
import type { PatternSpec } from '../dialects/index.js';
import { type Edit, edited } from '../dialects/edit.js';
import { factoringEdits } from '../dialects/js/alternatives.js';
import type { JsText } from '../dialects/js/printer.js';
import { assertionsIn, droppingEdits, optimizerTransforms } from '../dialects/js/rewrites.js';
import { classEdits, countEdits, mixedRangesIn, periodEdits } from '../dialects/js/shortenings.js';
import { LimitError, UnsupportedError } from '../errors.js';
import { load } from '../proof/load.js';
import { askPair } from '../proof/ask-pair.js';
import type { Settings } from '../proof/settings.js';
import { sameOnEngine } from './engine-bugs.js';
import { type Claim, construct, Prover } from './prover.js';
import { Speeds } from './speed.js';
import { convertToRegExp, type Written } from './to-regexp.js';

export interface Simplified extends Written {
  /** For people, if no step was taken: that, and why. */
  readonly note?: string;
}

/** The result is equivalent under each of `claims`, of which the first also sets the limits. */
export function simplified(spec: PatternSpec, claims: readonly Settings[]): Simplified {
  const [settings] = claims;
  const prover = new Prover(settings);
  prover.insist((terms) => load(terms, spec, settings));

  const { regexp, warning }: Written = asWritten(spec) ?? converted(spec, claims);
  const search = new Search(regexp, claims, prover);
  let isFinished = false;
  try {
    search.run();
    isFinished = !prover.isSpent;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  if (search.best !== regexp) return { regexp: search.best, warning };
  const outcome = spec.dialect === 'js' ? 'Nothing changed' : 'Only written for JavaScript';
  return {
    regexp,
    warning,
    note: `${outcome}: no shorter pattern was found${isFinished ? '' : ' within the limits'}.`,
  };
}

function asWritten({ source, flags, dialect }: PatternSpec): Written | undefined {
  const regexp = dialect === 'js' ? construct({ source, flags: String(flags) }) : undefined;
  return regexp && { regexp };
}

function converted(spec: PatternSpec, [first, exec]: readonly Settings[]): Written {
  const conversion = convertToRegExp(spec, first);
  const { regexp, sameMatches } = conversion;
  const written = { source: regexp.source, flags: regexp.flags, dialect: 'js' } as const;
  if (!exec || sameMatches || !askPair(spec, written, exec, (pair) => pair.exists('difference')))
    return conversion;
  throw new UnsupportedError('No RegExp was found that is equivalent in both spans and exec. Name one mode.');
}

class Search {
  private readonly tried = new Set<string>();
  private readonly speeds: Speeds;

  constructor(
    public best: RegExp,
    private readonly claims: readonly Claim[],
    private readonly prover: Prover,
  ) {
    this.speeds = new Speeds(prover);
  }

  /** Every step makes the pattern shorter, so this ends. */
  run(): void {
    for (let before; before !== this.best && !this.prover.isSpent;) {
      before = this.best;
      this.applyAll(classEdits(this.best));
      for (const transform of optimizerTransforms()) {
        if (!this.prover.isSpent) this.offer({ source: transform(this.best), flags: this.best.flags });
      }
      for (const flag of this.best.flags.replace(/[dgy]/g, '')) {
        this.offer({ source: this.best.source, flags: this.best.flags.replace(flag, '') });
      }
      // The likely edits go first, as a long pattern can use up the budget on the others.
      this.applyAll(droppingEdits(this.best).filter(({ likely }) => likely));
      this.applyAll(countEdits(this.best));
      this.applyAll(periodEdits(this.best));
      for (const bold of [true, false]) this.applyAll(factoringEdits(this.best, bold));
      this.applyEach(droppingEdits(this.best).filter(({ likely }) => !likely));
    }
  }

  /** Edits that are likely right can share one proof. */
  private applyAll(edits: readonly Edit[]): void {
    const { source, flags } = this.best;
    if (!this.prover.isSpent && !this.offer({ source: edited(source, edits), flags })) this.applyEach(edits);
  }

  /** From the end of the source to its start, so that making one moves none that are still to come. */
  private applyEach(edits: readonly Edit[]): void {
    let { source } = this.best;
    let untouched = source.length;
    for (const { start, end, text } of edits.toSorted((a, b) => b.start - a.start || b.end - a.end)) {
      if (this.prover.isSpent) return;
      if (end > untouched) continue;
      const next = source.slice(0, start) + text + source.slice(end);
      if (this.offer({ source: next, flags: this.best.flags })) [source, untouched] = [next, start];
    }
  }

  /** Takes the proposal if it is shorter, and proven the same and no slower. */
  private offer(proposal: JsText): boolean {
    const { best, prover, tried } = this;
    const regexp = construct(proposal);
    if (!regexp || String(regexp).length >= String(best).length || tried.has(String(regexp))) return false;
    tried.add(String(regexp));
    const before = { source: best.source, flags: best.flags };
    const uses: Use[] = this.claims[0].mode === 'full' ? ['search', 'whole'] : ['search'];
    const ranges = mixedRangesIn(before);
    const proven =
      // Dropping a member can make a range of its neighbours: `[+\d-/,.]` must not become `[+-/]`.
      [...mixedRangesIn(proposal)].every((range) => ranges.has(range)) &&
      prover.attempt((terms) => sameOnEngine(terms, before, proposal)) === true &&
      this.claims.every((claim) => {
        // A caller can start a `g` pattern at any `lastIndex`, and `y` makes a proof cover them all.
        const sticky = best.global && !best.sticky && claim.mode === 'exec' ? 'y' : '';
        const [a, b] = [best, regexp].map(({ source, flags }) => ({ source, flags: flags + sticky }));
        return prover.attempt(
          prover.equivalence((terms, settings) => load(terms, { ...a, dialect: 'js' }, settings), b, claim),
        );
      }) &&
      // An assertion that changes no match may guard one part, where another part sets the growth.
      (assertionsIn(proposal) >= assertionsIn(before) ||
        this.speeds.isTight({ ...proposal, dialect: 'js' })) &&
      uses.every((use) =>
        this.speeds.keeps({ ...before, dialect: 'js' }, { ...proposal, dialect: 'js' }, use),
      );
    if (proven) this.best = regexp;
    return proven;
  }
}
