/** Shortens a pattern by rewrites that are proposed freely, and kept only once they are proven. */
import type { Use } from '../complexity/cost.js';
import type { PatternSpec } from '../dialects/index.js';
import type { JsText } from '../dialects/js/printer.js';
import { assertionsIn, droppingEdits, optimizerTransforms } from '../dialects/js/rewrites.js';
import { LimitError, UnsupportedError } from '../errors.js';
import { load } from '../proof/load.js';
import { askPair } from '../proof/ask-pair.js';
import type { Settings } from '../proof/settings.js';
import { sameOnEngine } from './engine-bugs.js';
import { type Claim, construct, Prover } from './prover.js';
import { Speeds } from './speed.js';
import { convertToRegExp, type Written } from './to-regexp.js';

/** The result is equivalent under each of `claims`, of which the first also sets the limits. */
export function simplified(spec: PatternSpec, claims: readonly Settings[]): Written {
  const [settings] = claims;
  const prover = new Prover(settings);
  prover.insist((terms) => load(terms, spec, settings));

  const { regexp, warning }: Written = asWritten(spec) ?? converted(spec, claims);
  const search = new Search(regexp, claims, prover);
  try {
    search.run();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return { regexp: search.best, warning };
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
      this.optimize();
      for (const flag of this.best.flags.replace(/[dgy]/g, '')) {
        this.offer({ source: this.best.source, flags: this.best.flags.replace(flag, '') });
      }
      // The likely edits go first, as a long pattern can use up the budget on the others.
      this.dropParts(true);
      this.dropParts(false);
    }
  }

  /** Some transforms pay off only after others, so a result of the same length is handed on to the next. */
  private optimize(): void {
    const { flags } = this.best;
    let { source } = this.best;
    for (const transform of optimizerTransforms()) {
      if (this.prover.isSpent) return;
      const next = transform({ source, flags });
      if (next.length === source.length || this.offer({ source: next, flags })) source = next;
      else if (source !== this.best.source && this.offer({ source: transform(this.best), flags })) {
        source = this.best.source;
      }
    }
  }

  private dropParts(likely: boolean): void {
    let { source } = this.best;
    let untouched = source.length;
    for (const { start, end, text } of droppingEdits(this.best).filter((edit) => edit.likely === likely)) {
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
    const proven =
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
