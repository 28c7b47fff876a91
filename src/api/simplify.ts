/** Shortens a pattern by rewrites that are proposed freely, and kept only once they are proven. */
import { DEFAULT_MAX_STATES } from '../budget.js';
import type { JsText } from '../dialects/js/printer.js';
import { droppingEdits, optimizerTransforms } from '../dialects/js/rewrites.js';
import { LimitError, UnsupportedError } from '../errors.js';
import { type Options, type Settings, settingsOf, unlessIndex } from './arguments.js';
import { areEquivalent } from './equivalence.js';
import { load } from './load.js';
import { type Pattern, type PatternSpec, specOf } from './pattern.js';
import { type Claim, construct, Prover } from './prover.js';
import { convert } from './to-regexp.js';

/** All proofs together get this much work for each of `maxStates`. */
const WORK_PER_STATE = 40;
const WORK_FLOOR = 1_000_000;

/**
 * A RegExp that is never longer than the pattern, and is proven equivalent: in the mode given, or else
 * in both `spans` and `exec`. A pattern of another dialect goes through `toRegExp` first.
 */
export function simplify(pattern: Pattern, options?: Options): RegExp {
  const given = unlessIndex(options);
  const settings = settingsOf(given);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  const exec = settingsOf({ ...given, mode: 'exec' });
  const claims = given?.mode ? [settings] : [settings, exec];
  const prover = new Prover(settings);
  prover.insist((terms) => load(terms, spec, settings));

  const search = new Search(asWritten(spec) ?? converted(spec, claims), claims, prover);
  try {
    search.run();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return search.best;
}

function asWritten({ source, flags, dialect }: PatternSpec): RegExp | undefined {
  return dialect === 'js' ? construct({ source, flags: String(flags) }) : undefined;
}

function converted(spec: PatternSpec, [first, exec]: readonly Settings[]): RegExp {
  const { regexp, sameMatches } = convert(spec, first);
  if (!exec || sameMatches || areEquivalent(spec, regexp, exec)) return regexp;
  throw new UnsupportedError('No RegExp was found that is equivalent in both spans and exec. Name one mode.');
}

class Search {
  private readonly tried = new Set<string>();
  private readonly maxWork: number;

  constructor(
    public best: RegExp,
    private readonly claims: readonly Claim[],
    private readonly prover: Prover,
  ) {
    this.maxWork = WORK_FLOOR + WORK_PER_STATE * (prover.settings.maxStates ?? DEFAULT_MAX_STATES);
  }

  private get exhausted(): boolean {
    return this.prover.work > this.maxWork;
  }

  /** Every step makes the pattern shorter, so this ends. */
  run(): void {
    for (let before; before !== this.best && !this.exhausted;) {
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
      if (this.exhausted) return;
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
      if (this.exhausted) return;
      if (end > untouched) continue;
      const edited = source.slice(0, start) + text + source.slice(end);
      if (this.offer({ source: edited, flags: this.best.flags })) [source, untouched] = [edited, start];
    }
  }

  /** Takes the proposal if it is shorter and proven. */
  private offer(proposal: JsText): boolean {
    const { best, prover, tried } = this;
    const regexp = construct(proposal);
    if (!regexp || String(regexp).length >= String(best).length || tried.has(String(regexp))) return false;
    tried.add(String(regexp));
    const proven = this.claims.every((claim) => {
      // A caller can start a `g` pattern at any `lastIndex`, and `y` makes a proof cover them all.
      const sticky = best.global && !best.sticky && claim.mode === 'exec' ? 'y' : '';
      const [a, b] = [best, regexp].map(({ source, flags }) => ({ source, flags: flags + sticky }));
      return prover.attempt(
        prover.equivalence((terms, settings) => load(terms, { ...a, dialect: 'js' }, settings), b, claim),
      );
    });
    if (proven) this.best = regexp;
    return proven;
  }
}
