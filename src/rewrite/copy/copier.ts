/** Copies of a pattern's text for a target, under each choice of flags, and the search for the closest one that holds. */
import type { PatternSpec } from '../../dialects/index.js';
import { type Outline, outlineOf } from '../../dialects/printing/outline.js';
import { spellingOf } from '../../dialects/printing/spelling.js';
import type { TargetDialect } from '../../dialects/printing/targets.js';
import { ifWritable, Writer } from '../../dialects/printing/writer.js';
import type { Mode, Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import { readingLength } from '../drafts.js';
import type { Prover } from '../prover.js';
import { Respeller, type Respelling, type Style } from './respell.js';

export interface Copy {
  readonly source: string;
  /** Those of `i`, `m`, `s` and `x` that it is written for, and the target's further flags. */
  readonly letters: string;
  readonly variant: string;
  readonly respellings: readonly Respelling[];
  /** Whether it leaves alone every atom that the target takes, whatever it means there. */
  readonly isNaive: boolean;
}

/** Each atom that may not need its change costs a proof. */
const MAX_ATOMS_TO_RESTORE = 8;
/** A flag counts as a change of this many characters. */
const FLAG_WEIGHT = 2;

export class Copier {
  readonly writer: Writer;
  /** A route has none, and so no copies. */
  readonly outline: Outline | undefined;
  private readonly respeller: Respeller;

  /** `program` is that of the pattern. `onLack` is told what the target lacks, where that stops a copy. */
  constructor(
    terms: Terms,
    private readonly spec: PatternSpec,
    { program, to, mode }: { program: Program; to: TargetDialect; mode: Mode },
    private readonly onLack?: (lack: string) => void,
  ) {
    this.writer = new Writer(terms, to, '', spellingOf(spec));
    this.outline = outlineOf(terms, spec);
    this.respeller = new Respeller(terms, spec.source, program, mode);
  }

  /** The pattern's flags. For a target with no inline flags, those at the start of the source count too. */
  get letters(): string {
    const isHoisted = this.writer.target.inlineFlags === 'none';
    const inline = isHoisted ? /^\(\?([a-zA-Z]+)\)/.exec(this.spec.source)?.[1] : undefined;
    return (this.outline?.letters ?? '') + (inline ?? '');
  }

  /** The least changed first. */
  copies(letters = this.letters, style: Style = {}): Copy[] {
    const weightOf = (copy: Copy): number =>
      copy.respellings.reduce(
        (sum, { to }) => sum + 1 + readingLength(to),
        FLAG_WEIGHT * (copy.variant.length + Number(letters.includes('i') && !copy.letters.includes('i'))),
      );
    // Folding differs between engines, so it can take less to write both cases.
    return [...new Set([letters, letters.replaceAll('i', '')])]
      .flatMap((own) => this.writer.target.variants.flatMap((variant) => this.under(own, variant, style)))
      .sort((a, b) => weightOf(a) - weightOf(b));
  }

  /** Under these flags: a naive copy, and one that respells every atom that differs. */
  under(letters: string, variant: string, style: Style = {}): Copy[] {
    return [true, false].flatMap((isNaive) => {
      const copy = this.copy(letters, variant, { ...style, keeps: () => isNaive });
      return copy ? { ...copy, isNaive } : [];
    });
  }

  copy(wanted: string, variant: string, style: Style): Copy | undefined {
    const { outline, writer } = this;
    const letters = writer.lettersOf(wanted);
    const write = (): Pick<Copy, 'source' | 'respellings'> | undefined =>
      outline && this.respeller.draft(outline.branches, writer.with(letters + variant), style);
    const written = ifWritable(write, this.onLack);
    return written && { ...written, letters, variant, isNaive: false };
  }

  /** The first of `copies` that holds, less the changes that it does not need: a final `\s*` changes no `test`. */
  closest(copies: readonly Copy[], holds: (copy: Copy) => boolean, prover: Prover): Copy | undefined {
    let best = copies.find(holds);
    if (!best) return undefined;
    const kept = new Set<string>();
    const changed = new Set(best.respellings.flatMap(({ from, witness }) => (witness ? from : [])));
    for (const text of changed.size > 1 ? [...changed].slice(0, MAX_ATOMS_TO_RESTORE) : []) {
      if (prover.isSpent) break;
      const closer = this.copy(best.letters, best.variant, {
        keeps: (atom) => atom === text || kept.has(atom),
      });
      if (!closer || !holds(closer)) continue;
      kept.add(text);
      best = closer;
    }
    return best;
  }
}
