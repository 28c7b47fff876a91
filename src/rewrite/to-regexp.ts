/** Any pattern as a JavaScript RegExp. Drafts are tried from the most readable on, until one is proven. */
import { runIn } from '../complexity/cost.js';
import { degreeOf } from '../complexity/growth.js';
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { betweenEdges, withinEdges } from '../dialects/js/anchoring.js';
import type { EngineBug } from '../dialects/js/engine-bugs.js';
import type { JsText } from '../dialects/js/printer.js';
import { needsNewerEngine, withoutCaptures } from '../dialects/js/rewrites.js';
import { type Spelling, spellingOf } from '../dialects/printing/spelling.js';
import { LimitError, UnsupportedError } from '../errors.js';
import { atomicsOf, withoutCommitments } from '../ir/passes/atomics.js';
import type { Mode, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { anchored } from '../ir/whole-input.js';
import { quoted } from '../printable.js';
import { load, loadEncoded } from '../proof/load.js';
import { askPair } from '../proof/ask-pair.js';
import type { Settings } from '../proof/settings.js';
import { shortestDifference } from '../proof/witness.js';
import { Copier, type Copy } from './copy/copier.js';
import { draftOf, programIn, readingLength, throughDfa } from './drafts.js';
import { bugsOnWholeInput, engineBugRefusal, isPortable } from './engine-bugs.js';
import { type Claim, construct, Prover, type Reference } from './prover.js';
import { repaired } from './repair.js';
import { Speeds } from './speed.js';

export interface Written {
  readonly regexp: RegExp;
  /** If it is not proven to be as fast as the pattern that it was written for. */
  readonly warning?: string;
}

export interface Conversion extends Written {
  readonly mode: Mode;
  /** Whether it is also proven to pick the same matches, with the same groups. If not, it has no groups. */
  readonly sameMatches: boolean;
}

const WITH_CAPTURES: Claim = { mode: 'exec', captures: true };
/** Each atomic group costs a proof to find out whether it matters. */
const MAX_ATOMICS_TO_TRY = 16;
/** What keeping the order and the groups may add to a result that does not need them. */
const MAX_EXTRA_LENGTH = 2_000;
const MAX_LENGTH_THROUGH_DFA = 20_000;
/** A copy without its groups is preferred until it is this many times as long as a draft from the term. */
const COPY_ALLOWANCE = 1.5;

export function convertToRegExp(spec: PatternSpec, settings: Settings): Conversion {
  const prover = new Prover(settings);
  const speeds = new Speeds(prover);
  // A result in mode `full` has anchors, and is searched for.
  const use = runIn(settings).use;
  const isFast = ({ source, flags }: JsText): boolean =>
    speeds.keeps(spec, { source, flags, dialect: 'js' }, use, 'search');
  const readable = prover.insist((terms) => new Converter(terms, spec, prover, () => true).run());
  const isUnchanged =
    spec.dialect === 'js' &&
    readable.regexp.source === construct({ source: spec.source, flags: String(spec.flags) })?.source;
  if (isUnchanged || isFast(readable.regexp)) return readable;

  // The atomic groups that change no match may be there for speed. Failing those, a repair may do as well.
  const guarded = prover.attempt((terms) => new Converter(terms, spec, prover, isFast).run());
  if (guarded && (guarded.sameMatches || !readable.sameMatches) && isFast(guarded.regexp)) return guarded;
  const { source, flags } = readable.regexp;
  const goal = speeds.cost(spec, use)?.complexity;
  const isKnown = speeds.cost({ source, flags, dialect: 'js' }, 'search') !== undefined;
  const repair = isKnown ? repaired({ source, flags }, prover, goal && degreeOf(goal))?.regexp : undefined;
  // A repair is the same in `exec`, which says nothing of the matches that a search passes over.
  const before: Reference = (terms, own) => load(terms, { source, flags, dialect: 'js' }, own);
  const keepsSpans = (after: RegExp): boolean | undefined =>
    prover.attempt(
      prover.equivalence(before, { source: after.source, flags }, { mode: 'spans', captures: false }),
    );
  const onlySearches = settings.mode === 'exec' || settings.mode === 'test';
  const regexp = repair && (onlySearches || keepsSpans(repair)) ? repair : readable.regexp;
  if (isFast(regexp)) return { ...readable, regexp };
  const written = { source: regexp.source, flags: regexp.flags, dialect: 'js' } as const;
  return { ...readable, regexp, warning: speeds.warning(spec, written, use, 'search') };
}

class Converter {
  private readonly settings: Settings;
  /** What every result is proven to keep. A proof in mode `full` could not see its anchors. */
  private readonly claim: Claim;
  private readonly spelling: Spelling;
  /** By claim and draft; `undefined` where an attempt reached its limit. */
  private readonly verdicts = new Map<string, boolean | undefined>();
  /** The drafts, by their text, that an attempt could neither prove nor refute; with and without groups. */
  private readonly undecided = { faithful: new Map<string, JsText>(), plain: new Map<string, JsText>() };
  private refuted: JsText | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly spec: PatternSpec,
    private readonly prover: Prover,
    /** Drafts that fail this are passed over. */
    private readonly isWanted: (draft: JsText) => boolean,
  ) {
    this.settings = prover.settings;
    this.claim = this.settings.mode === 'full' ? { mode: 'spans', captures: false } : this.settings;
    this.spelling = spellingOf(spec);
  }

  run(): Conversion {
    const { terms, spec, settings } = this;
    const { mode } = settings;
    const { groups } = load(terms, spec, settings);
    if (spec.dialect === 'js' && mode !== 'full' && !needsNewerEngine(spec)) {
      const regexp = construct({ source: spec.source, flags: String(spec.flags) });
      if (regexp) return { regexp, mode, sameMatches: true };
    }

    const [bug] = bugsOnWholeInput(spec, true);
    if (bug) return this.asItStands(bug);
    const copy = this.provenCopy(true);
    if (copy) return this.result(copy, true);

    let plain: JsText | undefined;
    for (const program of this.programs()) {
      if (plain && this.draft(program).source.length > plain.source.length + MAX_EXTRA_LENGTH) break;
      const faithful = this.provenDraft(program, true);
      if (faithful) return this.result(faithful, true);
      if (settings.captures) continue;
      plain ??= this.provenWithoutGroups(program);
    }
    // A draft that was too much for an attempt gets the whole budget, if something depends on it.
    try {
      const faithful = groups.length > 0 || settings.captures ? this.insist(true) : undefined;
      if (faithful) return this.result(faithful, true);
    } catch (error) {
      if (settings.captures || !(error instanceof LimitError)) throw error;
    }
    plain ??= this.provenThroughDfa() ?? this.insist(false);
    if (plain) return this.result(plain, false);
    throw this.refusal();
  }

  /** The source as it stands, anchored for mode `full`. The other modes have returned it unchanged. */
  private asItStands(bug: EngineBug): Conversion {
    const { spec, prover } = this;
    const flags = String(spec.flags).replace(/[dgy]/g, '');
    const [start, end] = betweenEdges(flags);
    const draft = { source: `${start}(?:${spec.source})${end}`, flags };
    if (!prover.insist(prover.equivalence(this.reference, draft, this.claim)))
      throw engineBugRefusal(spec, bug);
    return this.result(draft, true);
  }

  /** The author's text, with only those atoms written anew that JavaScript would read otherwise. */
  private provenCopy(faithful: boolean): JsText | undefined {
    const { terms, spec, settings, prover } = this;
    const isWhole = settings.mode === 'full';
    const program = loadEncoded(terms, spec, settings);
    const copier = new Copier(terms, spec, { program, to: 'js', mode: settings.mode });
    const draftOfCopy = ({ source, letters, variant }: Copy): JsText | undefined => {
      const text = { source, flags: letters + variant + (program.sticky && !isWhole ? 'y' : '') };
      if (!construct(text)) return undefined;
      const grouped = faithful ? text : { ...text, source: withoutCaptures(text) };
      if (!construct(grouped)) return undefined;
      return isWhole ? { ...text, source: `^${withinEdges(grouped)}$` } : grouped;
    };
    // Where one copy is too much for an attempt the others are too, and a draft from the term is easier to prove.
    let isHard = false;
    const holds = (copy: Copy): boolean => {
      const draft = isHard ? undefined : draftOfCopy(copy);
      if (!draft || !isPortable(draft)) return false;
      if (this.holds(draft, faithful)) return true;
      isHard = this.undecided[faithful ? 'faithful' : 'plain'].delete(`${draft.flags}/${draft.source}`);
      return false;
    };
    const copies = copier.copies(isWhole ? copier.letters.replaceAll('m', '') : copier.letters);
    const best = copier.closest(copies, holds, prover);
    return best && draftOfCopy(best);
  }

  /** Brackets that were there to capture can leave a copy needlessly long: `(?:(a)|b)+` is `[ab]+`. */
  private provenWithoutGroups(program: Program): JsText | undefined {
    const copy = this.provenCopy(false);
    const draft = this.provenDraft(
      { ...program, term: this.terms.unmarked(program.term), groups: [] },
      false,
    );
    return copy && (!draft || copy.source.length <= COPY_ALLOWANCE * draft.source.length) ? copy : draft;
  }

  /** First the pattern as it reads, without and with `u`; then with all that its own search does differently. */
  private *programs(): Generator<Program> {
    const { terms, settings } = this;
    const natural = this.ordered(terms, 'full', settings.captures);
    const readings = (['code-unit', 'code-point'] as const)
      .flatMap((unit) => programIn(terms, natural, unit) ?? [])
      .map((program) => (settings.mode === 'full' ? anchoredProgram(terms, program) : program))
      .map((program) => ({ program, length: readingLength(this.draft(program).source) }));
    for (const { program } of readings.sort((a, b) => a.length - b.length)) yield program;
    if (settings.mode === 'full') return;
    const exact = this.ordered(terms, settings.mode, settings.captures);
    yield exact;
    if (exact.stop) yield { ...exact, term: terms.sequence([exact.stop, exact.term]) };
  }

  /** The program with its order, and with its captures if those are `needed` or can be modelled. */
  private ordered(terms: Terms, mode: Mode, needed: boolean): Program {
    const { spec, settings } = this;
    try {
      // In Perl's family the search depends on the mode, and terms are ordered in each. The others are ordered for `exec`.
      return load(terms, spec, {
        ...settings,
        mode: 'description' in SYNTAXES[spec.dialect] ? mode : 'exec',
        captures: true,
      });
    } catch (error) {
      if (needed || !(error instanceof UnsupportedError)) throw error;
      // The order is all that is left to keep, and only `exec` asks for it.
      return load(terms, spec, settings.mode === 'exec' ? settings : { ...settings, mode });
    }
  }

  /** In mode `full`, it is the pattern as it matches a whole input, with the groups of that match. */
  private readonly reference: Reference = (terms, settings) => {
    if (this.settings.mode !== 'full') return load(terms, this.spec, settings);
    const whole = settings.captures
      ? this.ordered(terms, 'full', true)
      : load(terms, this.spec, this.settings);
    return anchoredProgram(terms, whole);
  };

  /** It has lookaheads only for the atomic groups that matter. */
  private provenDraft(program: Program, faithful: boolean): JsText | undefined {
    const works = (dropped: readonly Term[], verbatim = false): JsText | undefined => {
      const draft = this.draft(program, dropped, verbatim);
      return this.holds(draft, faithful) ? draft : undefined;
    };
    const atomics = atomicsOf(program.term);
    const bare = this.draft({ ...program, term: withoutCommitments(this.terms, program.term) });
    const loose = this.holds(bare, faithful) ? bare : works(atomics);
    if (loose) return loose;
    let best = works([]);
    // A draft that reads back as the very same term needs no search, however large its automaton.
    if (!best) return works([], true);
    const harmless: Term[] = [];
    for (const atomic of atomics.slice(0, MAX_ATOMICS_TO_TRY)) {
      const draft = works([...harmless, atomic]);
      if (draft) harmless.push(atomic);
      best = draft ?? best;
    }
    return best;
  }

  private provenThroughDfa(): JsText | undefined {
    const { spec, settings, spelling } = this;
    if (settings.mode !== 'full' && settings.mode !== 'test') return undefined;
    const draft = this.prover.attempt((terms) => {
      const program = throughDfa(terms, load(terms, spec, settings), settings.mode, MAX_LENGTH_THROUGH_DFA);
      return program && draftOf(terms, program, { spelling });
    });
    return draft && this.holds(draft, false) ? draft : undefined;
  }

  private draft(
    program: Program,
    dropped: readonly Term[] = atomicsOf(program.term),
    verbatim = false,
  ): JsText {
    return draftOf(this.terms, program, { spelling: this.spelling, dropped: new Set(dropped), verbatim });
  }

  private claims(faithful: boolean): Claim[] {
    return faithful && !this.settings.captures ? [this.claim, WITH_CAPTURES] : [this.claim];
  }

  private holds(draft: JsText, faithful: boolean): boolean {
    const { prover, verdicts } = this;
    const text = `${draft.flags}/${draft.source}`;
    if (!this.isWanted(draft)) return false;
    return this.claims(faithful).every((claim) => {
      const key = `${claim.mode} ${claim.captures} ${text}`;
      if (!verdicts.has(key)) {
        const verdict = prover.attempt(prover.equivalence(this.reference, draft, claim));
        verdicts.set(key, prover.refusal instanceof LimitError ? undefined : verdict === true);
        if (claim === this.claim && verdict === false) this.refuted = draft;
      }
      if (verdicts.get(key) === undefined) this.undecided[faithful ? 'faithful' : 'plain'].set(text, draft);
      return verdicts.get(key);
    });
  }

  private insist(faithful: boolean): JsText | undefined {
    const { prover, reference } = this;
    return [...this.undecided[faithful ? 'faithful' : 'plain'].values()].find((draft) =>
      this.claims(faithful).every((claim) => prover.insist(prover.equivalence(reference, draft, claim))),
    );
  }

  private result({ source, flags }: JsText, sameMatches: boolean): Conversion {
    const kept = this.spec.dialect === 'js' ? String(this.spec.flags).replace(/[^dg]/g, '') : '';
    const regexp = construct({ source, flags: flags + kept });
    if (!regexp) throw new UnsupportedError('The equivalent RegExp is too large for this JavaScript engine');
    return { regexp, mode: this.settings.mode, sameMatches };
  }

  private refusal(): UnsupportedError {
    const { spec, settings, refuted } = this;
    const input =
      refuted && askPair(spec, { ...refuted, dialect: 'js' }, settings, shortestDifference)?.input;
    const sentences = [
      `No equivalent RegExp was found in mode ${settings.mode}.`,
      input !== undefined && `The closest one differs on ${quoted(input)}.`,
      settings.captures
        ? 'JavaScript clears the groups of a loop at each iteration, rejects an empty iteration, and on Node 20 ' +
          'gives a name to one group only. Try captures: false (--no-captures), or another mode.'
        : 'JavaScript rejects an empty iteration of a loop, and searches surrogate pairs in its own way.',
    ];
    return new UnsupportedError(sentences.filter(Boolean).join(' '));
  }
}

function anchoredProgram(terms: Terms, program: Program): Program {
  return { ...program, term: anchored(terms, program.term, program.unit), sticky: false };
}
