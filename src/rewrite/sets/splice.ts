/** Set operations on text: the operands as their authors wrote them, under one set of flags, joined by a lookahead. */
import type { PatternText } from '../../dialects/dialect.js';
import type { PatternSpec } from '../../dialects/index.js';
import { betweenEdges, enclosed, fromStart, withinEdges } from '../../dialects/js/anchoring.js';
import type { JsText } from '../../dialects/js/printer.js';
import { hasDot, needsNewerEngine, withoutCaptures } from '../../dialects/js/rewrites.js';
import type { Terms } from '../../ir/terms.js';
import { loadEncoded } from '../../proof/load.js';
import type { Settings } from '../../proof/settings.js';
import { Copier } from '../copy/copier.js';
import { construct } from '../prover.js';

/** An operand in JavaScript, with no groups. It may not mean what the operand does. */
export interface Operand extends JsText {
  readonly sticky: boolean;
}

/** A JavaScript operand under these flags, with its source as it stands. */
export function asItStands(spec: PatternSpec, flags: string): Operand[] {
  if (spec.dialect !== 'js' || needsNewerEngine(spec)) return [];
  return operandOf(spec, flags, String(spec.flags).includes('y'));
}

/** None if the text is not valid under `flags`, or no longer without its groups, as with a reference to one. */
function operandOf(text: PatternText, flags: string, sticky: boolean): Operand[] {
  const operand = { source: withoutCaptures(text), flags, sticky };
  return construct(operand) ? [operand] : [];
}

/** The flags of each JavaScript operand, but for those that say how to search. */
export function ownFlags(specs: readonly PatternSpec[]): string[] {
  return specs.flatMap(({ dialect, flags }) =>
    dialect === 'js' ? [...String(flags).replace(/[dgy]/g, '')].sort().join('') : [],
  );
}

export interface Spellings {
  readonly flags: string;
  /** For each operand, the ways to write it under those flags. */
  readonly ways: readonly Operand[][];
}

/** One for each set of flags that might suit all the operands. */
export function spellingsOf(terms: Terms, specs: readonly PatternSpec[], settings: Settings): Spellings[] {
  const programs = specs.map((spec) => loadEncoded(terms, spec, settings));
  const copiers = specs.map(
    (spec, i) => new Copier(terms, spec, { program: programs[i], to: 'js', mode: settings.mode }),
  );
  const letters = [
    ...copiers.map((copier) => [...'is'].filter((flag) => copier.letters.includes(flag)).join('')),
    '',
  ];
  const choices = [...ownFlags(specs), ...letters, ...letters.map((own) => `${own}u`)];
  return [...new Set(choices)].map((flags) => ({
    flags,
    ways: specs.map((spec, i) => {
      const copies = /[mv]/.test(flags) ? [] : copiers[i].under(flags, flags.replace(/[^u]/g, ''));
      const respelled = copies
        .map(({ source }) => ({ source, flags }))
        .filter((text) => construct(text))
        .flatMap((text) => operandOf(text, flags, programs[i].sticky));
      return [...asItStands(spec, flags), ...respelled];
    }),
  }));
}

/** One operand as the whole result. */
export function alone(operand: Operand, isWhole: boolean): JsText {
  const { source, flags, sticky } = operand;
  const [start, end] = betweenEdges(flags);
  if (isWhole) return { source: start + withinEdges(operand) + end, flags };
  return { source: sticky ? start + enclosed(fromStart(operand, '')) : source, flags };
}

/** Where `a` matches, or anywhere if there is none, and `b` does or with `negated` does not. */
export function spliced(a: Operand | undefined, b: Operand, negated: boolean, isWhole: boolean): JsText[] {
  const [start, end] = betweenEdges(b.flags);
  const look = negated ? '(?!' : '(?=';
  const sourcesWith = (any: string): string[] => {
    if (isWhole) return [`${start}${look}${withinEdges(b)}${end})${a ? withinEdges(a) : `${any}*`}${end}`];
    // `.*` is what people know. `.*?` tries the starts in the order of a search, so it is never the slower.
    return [`${any}*`, `${any}*?`].map((skip) => {
      const search = (operand: Operand): string[] => fromStart(operand, operand.sticky ? '' : skip);
      return `${start}${look}${search(b).join('|')})${a ? enclosed(search(a)) : ''}`;
    });
  };
  const { flags } = b;
  // Not `[^]` under the flag `v`, where Node 20 misreads it.
  const [spelled, dotted] = [flags.includes('v') ? '[\\s\\S]' : '[^]', '.'].map(sourcesWith);
  if (flags.includes('s')) return dotted.map((source) => ({ source, flags }));
  const first = { source: spelled[0], flags };
  if (dotted[0] === spelled[0] || !construct(first) || hasDot(first))
    return spelled.map((source) => ({ source, flags }));
  return dotted.map((source) => ({ source, flags: [...flags, 's'].sort().join('') }));
}
