/** A few matches that between them show every alternative, optional part and bound that any match can. */
import type { CharSet } from '../../charset/char-set.js';
import type { PatternSpec } from '../../dialects/index.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { WrittenTerms } from '../../ir/written-terms.js';
import { loadWritten } from '../load.js';
import { Operands } from '../operands.js';
import type { Settings } from '../settings.js';
import { Acceptor } from './acceptor.js';
import { Derivation, heldTo } from './derivation.js';
import { type Case, casesIn, partsOf, reopen } from './parts.js';

/** Each is a match, since `acceptor` has the last word. */
export function* coveringExamples(
  terms: Terms,
  spec: PatternSpec,
  settings: Settings,
  acceptor: Acceptor,
): Generator<string> {
  const written = new WrittenTerms(terms);
  const program = loadWritten(written, spec, settings);
  const root = partsOf(program.term, terms.budget);
  const turns = new Map<CharSet, number>();
  const found: string[] = [];

  const shortestOfAll = (...ways: Term[]): string | undefined => {
    const programs = ways.map((way) => ({ ...program, term: written.plain(way) }));
    return new Operands(terms, programs, settings).shortest('overlap', [...ways.keys()])?.input;
  };
  /** A way leaves out what an atomic group forbids, so it may need the pattern beside it. */
  const matchAlong = (way: Term): string | undefined => {
    const alone = shortestOfAll(way);
    const text = alone === undefined || acceptor.accepts(alone) ? alone : shortestOfAll(way, program.term);
    return text !== undefined && acceptor.accepts(text) ? text : undefined;
  };
  const matchOf = ({ picked, steps }: Derivation): string | undefined =>
    matchAlong(written.sequence(picked)) ?? matchAlong(written.sequence(steps));
  const isShown = (sought: Case): boolean => {
    const term = written.plain(heldTo(written, sought));
    const held = new Acceptor(terms, { ...program, term, encoding: undefined }, settings.mode);
    return found.some((text) => held.accepts(program.encoding?.encode(text) ?? text));
  };

  // Cases are shown many at a time, for as long as that works. Assertions can tie them together, or rule one out.
  const alone: Case[] = [];
  for (let isFirst = true; isFirst || root.openWithin > 0; isFirst = false) {
    const derivation = new Derivation(written, turns, root);
    const { shown } = derivation;
    const text = matchOf(derivation);
    if (text !== undefined) {
      found.push(text);
      yield text;
    } else {
      const possible = shown.filter((one) => matchAlong(heldTo(written, one)) !== undefined);
      if (possible.length < shown.length) possible.forEach(reopen);
      else alone.push(...possible);
    }
    if (shown.length === 0) break;
  }
  for (const sought of [...alone, ...casesIn(root)]) {
    const text = isShown(sought) ? undefined : matchAlong(heldTo(written, sought));
    if (text === undefined) continue;
    found.push(text);
    yield text;
  }
  const any = found.length === 0 ? matchAlong(program.term) : undefined;
  if (any !== undefined) yield any;
}
