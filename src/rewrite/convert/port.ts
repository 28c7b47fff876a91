/** Any pattern for another dialect. Drafts are tried from the closest to the author's text on, until one is proven. */
import { ALL } from '../../charset/char-set.js';
import { runIn } from '../../complexity/cost.js';
import type { PatternSpec } from '../../dialects/index.js';
import { needsNewerEngine } from '../../dialects/js/rewrites.js';
import type { Outline } from '../../dialects/printing/outline.js';
import { type Target, type TargetDialect, TARGETS } from '../../dialects/printing/targets.js';
import { ifWritable, withFlags, type Writer } from '../../dialects/printing/writer.js';
import { LimitError, UnsupportedError } from '../../errors.js';
import { asText } from '../../ir/passes/as-text.js';
import { withoutAtomics } from '../../ir/passes/atomics.js';
import { withoutDecidedLooks } from '../../ir/passes/neighbours.js';
import { overWholeCharacters } from '../../ir/passes/whole-characters.js';
import type { Mode, Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import { inputEdge } from '../../ir/whole-input.js';
import { loadEncoded } from '../../proof/load.js';
import { Pair } from '../../proof/pair.js';
import type { Settings } from '../../proof/settings.js';
import { shortestDifference } from '../../proof/witness.js';
import { Copier, type Copy } from '../copy/copier.js';
import { readingAhead } from '../copy/lookarounds.js';
import type { Respelling } from '../copy/respell.js';
import { bugsOnWholeInput, engineBugRefusal } from '../engine-bugs.js';
import { Prover } from '../prover.js';
import { Speeds } from '../speed.js';
import { convertToRegExp } from '../to-regexp.js';
import { withPlainGaps } from './gap-proof.js';
import { withGapsBehind } from './gaps.js';
import { noPort } from './no-port.js';

export interface Ported extends PatternSpec {
  readonly flags: string;
}

export interface Draft {
  readonly pattern: Ported;
  /** Absent if it was written from the pattern's meaning, and not from its text. */
  readonly respellings?: readonly Respelling[];
}

export interface Port extends Draft {
  /** The same text with the same flags, if it was tried and is not the result. */
  readonly naive?: Ported;
  /** If the result is not proven to be as fast as the pattern. */
  readonly warning?: string;
}

const MAX_LENGTH = 100_000;
const MAX_READABLE = 5_000;
const SLOW_GAPS = 'Near an emoji, each step of a counted gap reads far ahead, so limit the length of inputs.';

/** Throws an `UnsupportedError` that names a mode which would work, if none is found. */
export function port(spec: PatternSpec, to: TargetDialect, settings: Settings): Port {
  const prover = new Prover(settings);
  const found = prover.insist((terms) => {
    const porter = new Porter(terms, spec, to, prover);
    return porter.run(true) ?? porter.refuse();
  });
  const { pattern, naive } = found;
  const [speeds, use] = [new Speeds(prover), runIn(settings).use];
  if ((spec.dialect === to && spec.source === pattern.source) || speeds.keeps(spec, pattern, use))
    return found;
  // JavaScript has no atomic groups, but `toRegExp` can keep or repair the speed that they gave.
  const faster = to === 'js' && speeds.cost(pattern, use) && prover.attempt(() => asRegExp(spec, settings));
  if (faster && speeds.keeps(spec, faster, use)) return { pattern: faster, naive };
  const cause = gapsOf(found).length > 0 ? ` ${SLOW_GAPS}` : '';
  return { ...found, warning: speeds.warning(spec, pattern, use) + cause };
}

function asRegExp(spec: PatternSpec, settings: Settings): Ported {
  const { source, flags } = convertToRegExp(spec, settings).regexp;
  return { source, flags, dialect: 'js' };
}

class Porter {
  private readonly settings: Settings;
  private readonly program: Program;
  private readonly writer: Writer;
  private readonly outline: Outline | undefined;
  private readonly copier: Copier;
  private readonly verdicts = new Map<string, boolean>();
  /** The drafts that an attempt could neither prove nor refute. */
  private readonly undecided: Draft[] = [];
  /** The first draft that respells every atom that differs, or else the plain copy. */
  private closest: Ported | undefined;
  /** Whether the pattern counts too many pieces of characters to be written over whole ones. */
  private countsPieces = false;
  /** What the target lacks, if that stopped a draft. */
  private lack: string | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly spec: PatternSpec,
    private readonly to: TargetDialect,
    private readonly prover: Prover,
  ) {
    this.settings = prover.settings;
    this.program = loadEncoded(terms, spec, this.settings);
    this.copier = new Copier(
      terms,
      spec,
      { program: this.program, to, mode: this.settings.mode },
      this.noteLack,
    );
    this.writer = this.copier.writer;
    this.outline = this.copier.outline;
  }

  /** If it `insists`, a draft that was too much for an attempt gets the whole budget. */
  run(insists: boolean): Port | undefined {
    const { spec, to, outline } = this;
    const own = { ...spec, flags: String(spec.flags) };
    const isNewer = spec.dialect === 'js' && needsNewerEngine(spec);
    if (spec.dialect === to && !isNewer) return { pattern: own, respellings: [] };
    const [bug] = bugsOnWholeInput(spec, this.settings.captures);
    if (bug) throw engineBugRefusal(spec, bug);

    const sharesFlags = TARGETS[to] === TARGETS[spec.dialect as TargetDialect];
    const naive = sharesFlags
      ? { ...own, dialect: to }
      : outline && this.flagged(spec.source, outline.letters, '');
    if (naive && this.holds({ pattern: naive, respellings: [] })) return { pattern: naive, respellings: [] };
    this.closest = naive;
    const found =
      this.respelled() ??
      this.shortened(this.rewritten()) ??
      this.countingUnits() ??
      this.lastResort(insists) ??
      (to === 'js' ? this.throughToRegExp() : undefined);
    return found && { ...found, naive };
  }

  private respelled(): Draft | undefined {
    const { copier, to } = this;
    const copies = copier.copies();
    const closest = copies.find(
      ({ isNaive, variant }) => !isNaive && (to !== 'pcre' || variant.includes('u')),
    );
    if (closest) this.closest = this.draftOf(closest).pattern;
    const best = copier.closest(copies, (copy) => this.holds(this.draftOf(copy)), this.prover);
    return best && this.draftOf(best);
  }

  private draftOf({ source, letters, variant, respellings }: Copy): Draft {
    return { pattern: this.flagged(source, letters, variant), respellings };
  }

  /** Drafts from the program, for what cannot be done atom by atom. */
  private rewritten(): Draft | undefined {
    const { terms, program, to } = this;
    const { mode, captures } = this.settings;
    const { variants, hasAtomicGroups } = TARGETS[to];
    if (to === 'js' && !this.outline) return undefined;
    const asksWhether = mode === 'full' || mode === 'test';
    const likely = (): Program | undefined => {
      const term = asText(terms, program.term, program);
      return term && { ...program, term, unit: 'code-point', groups: captures ? program.groups : [] };
    };
    const exact = (): Program | undefined => {
      if (!asksWhether) return undefined;
      const whole = program.unit === 'code-point' ? program : overWholeCharacters(terms, program, mode);
      this.countsPieces = !whole;
      return whole && { ...whole, groups: [] };
    };
    const withoutLooks = (): Program | undefined => {
      if (!asksWhether || !this.lack?.includes('look')) return undefined;
      const whole = exact();
      if (!whole) return undefined;
      const skip =
        mode === 'full' || whole.sticky
          ? terms.empty
          : terms.repeat(terms.set(ALL['code-point']), 0, Infinity, 'any');
      const term = readingAhead(terms, terms.sequence([skip, whole.term]), mode);
      return {
        ...whole,
        term: mode === 'full' ? term : terms.sequence([inputEdge(terms, 'code-point', 'start'), term]),
      };
    };

    for (const build of [likely, exact, withoutLooks]) {
      const built = ifWritable(build, this.noteLack);
      if (!built) continue;
      const possible = hasAtomicGroups ? built.term : withoutAtomics(terms, built.term, new Set());
      const term = withoutDecidedLooks(terms, possible, 'code-point');
      const drafts = variants.flatMap(
        (variant) =>
          ifWritable(
            () => ({
              pattern: this.flagged(this.writer.with(variant).source({ ...built, term }), '', variant),
            }),
            this.noteLack,
          ) ?? [],
      );
      const found = drafts
        .sort((a, b) => a.pattern.source.length - b.pattern.source.length)
        .find((draft) => this.holds(draft));
      if (found) return found;
    }
    return undefined;
  }

  /** A draft that lists each mix of short and long characters runs to 40 kB for `^.{1,12}$`. */
  private shortened(draft: Draft | undefined): Draft | undefined {
    const length = draft?.pattern.source.length ?? 0;
    if (length <= MAX_READABLE) return draft;
    const other = this.countingUnits() ?? this.byParity();
    return other && other.pattern.source.length < length ? other : draft;
  }

  private countingUnits(): Draft | undefined {
    const { terms, to, outline, settings } = this;
    if (!outline || !this.readsUnits) return undefined;
    const behind = (): Draft | undefined => {
      // A draft for JavaScript with `u` has decided which atoms can take half a pair.
      const copier = new Copier(terms, this.spec, { program: this.program, to: 'js', mode: settings.mode });
      const copy = copier.copy(outline.letters.replace('i', ''), 'u', {});
      if (!copy) return undefined;
      const read = loadEncoded(
        terms,
        { source: copy.source, flags: `${copy.letters}u`, dialect: 'js' },
        settings,
      );
      const term = withGapsBehind(terms, read.term);
      return term && { pattern: this.flagged(this.writer.source({ ...read, term, groups: [] }), '', '') };
    };
    const inBytes = to === 'pcre' && this.copier.copy(outline.letters, '', { units: 'bytes' });
    const draft = inBytes
      ? this.draftOf(inBytes)
      : to.startsWith('java') && settings.mode === 'test' && ifWritable(behind, this.noteLack);
    // The drafts that are still open count code points, so a proof would only take long to refute them.
    if (this.countsPieces) this.undecided.length = 0;
    return draft && this.holds(draft) ? draft : undefined;
  }

  /** The undecided drafts, and only then one that counts by parity, as that is long and can be slow. */
  private lastResort(insists: boolean): Draft | undefined {
    const { prover } = this;
    const settled = (): Draft | undefined =>
      this.undecided.splice(0).find((draft) => insists && prover.insist(this.equivalence(draft)));
    let limit: LimitError | undefined;
    try {
      const found = settled();
      if (found) return found;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      limit = error;
    }
    // With order there is no proof gap by gap, and a refusal that names another mode helps more than a limit.
    const found = this.byParity() ?? (this.settings.mode === 'exec' ? undefined : settled());
    if (!found && limit) throw limit;
    return found;
  }

  private byParity(): Draft | undefined {
    if (!this.readsUnits || this.writer.target.lookbehinds === 'none') return undefined;
    const draft = this.copier
      .copies(undefined, { units: 'parity' })
      .filter(({ isNaive }) => !isNaive)
      .map((copy) => this.draftOf(copy))
      .find((each) => gapsOf(each).length > 0);
    return draft && this.holds(draft) ? draft : undefined;
  }

  private get readsUnits(): boolean {
    return this.spec.dialect === 'js' && this.program.unit === 'code-unit';
  }

  private throughToRegExp(): Draft | undefined {
    try {
      return { pattern: asRegExp(this.spec, this.settings) };
    } catch (error) {
      if (error instanceof UnsupportedError) return undefined;
      throw error;
    }
  }

  private readonly noteLack = (lack: string): void => {
    if (!lack.endsWith('flags')) this.lack ??= lack;
  };

  private flagged(source: string, letters: string, variant: string): Ported {
    const { flag = '', anchor } =
      this.program.sticky && this.settings.mode !== 'full' ? (TARGETS[this.to] as Target).sticky : {};
    const held = anchor && !source.startsWith(anchor) ? `${anchor}(?:${source})` : source;
    const flags = this.writer.lettersOf(letters) + variant + flag;
    return withFlags(this.to, held, this.to === 'pcre' ? flags : [...flags].sort().join(''));
  }

  private holds(draft: Draft): boolean {
    const { prover, verdicts } = this;
    const { pattern } = draft;
    const key = `${pattern.flags}/${pattern.source}`;
    if (!verdicts.has(key)) {
      const verdict = pattern.source.length <= MAX_LENGTH ? prover.attempt(this.equivalence(draft)) : false;
      if (verdict === undefined && prover.refusal instanceof LimitError) this.undecided.push(draft);
      verdicts.set(key, verdict === true);
    }
    return verdicts.get(key)!;
  }

  private equivalence(draft: Draft): (terms: Terms) => boolean {
    const { spec, settings, prover } = this;
    const { pattern } = draft;
    const isSame = prover.equivalence(
      (terms, own) => loadEncoded(terms, spec, own),
      pattern,
      settings,
      (terms, read) => withPlainGaps(terms, read, gapsOf(draft), { spec, port: pattern, settings }),
    );
    // What is written for JavaScript must run on Node 20, and mean there what it is proven to.
    return (terms) =>
      isSame(terms) &&
      (this.to !== 'js' || (!needsNewerEngine(pattern) && bugsOnWholeInput(pattern, true).length === 0));
  }

  refuse(): never {
    const { spec, to, settings, closest, lack, prover } = this;
    const input =
      closest &&
      prover.attempt((terms) => {
        const [a, b] = [spec, closest].map((side) => loadEncoded(terms, side, settings));
        return shortestDifference(new Pair(terms, { a, b }, settings))?.input;
      });
    const works = (mode: Mode): boolean => {
      const other = new Prover({ ...settings, mode, captures: false });
      return prover.attempt((terms) => new Porter(terms, spec, to, other).run(false)) !== undefined;
    };
    const others = (['exec', 'test', 'full'] as const).filter(
      (mode) => mode !== settings.mode || settings.captures,
    );
    const pieces = this.program.encoding ? 'bytes' : 'units';
    throw noPort(to, settings.mode, {
      lack,
      counts: this.countsPieces ? pieces : undefined,
      closest: closest && input !== undefined ? { ...closest, input } : undefined,
      modes: this.countsPieces ? [] : others.filter(works),
    });
  }
}

function gapsOf({ respellings = [] }: Draft): Respelling[] {
  return respellings.filter(({ isGap }) => isGap);
}
