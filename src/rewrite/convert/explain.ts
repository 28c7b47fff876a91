/** What a reviewer of a port needs to know: each change, and why it was needed. */
import type { PatternSpec } from '../../dialects/index.js';
import { loadEncoded } from '../../proof/load.js';
import { Pair } from '../../proof/pair.js';
import type { Settings } from '../../proof/settings.js';
import { type Difference, shortestDifference } from '../../proof/witness.js';
import { Prover } from '../prover.js';
import type { Port } from './port.js';

export interface Change {
  readonly from: string;
  readonly to: string;
  /** For an atom that the target would have read otherwise: where it would. Side `a` is what was meant. */
  readonly witness?: Difference;
}

export interface Explanation {
  /** Each once. Absent if the result was written from the pattern's meaning, and not from its text. */
  readonly changes?: readonly Change[];
  /** Where the text as it stands would have differed, if the target takes it. Side `a` is the pattern. */
  readonly naive?: Difference;
}

export function explainPort(
  spec: PatternSpec,
  { respellings, naive }: Port,
  settings: Settings,
): Explanation {
  const prover = new Prover(settings);
  const distinct = respellings && new Map(respellings.map((each) => [`${each.from} ${each.to}`, each]));
  const changes =
    distinct &&
    Array.from(distinct.values(), ({ from, to, witness }) => ({ from, to, witness: witness?.() }));
  const difference =
    naive &&
    prover.attempt((terms) => {
      const [a, b] = [spec, naive].map((side) => loadEncoded(terms, side, settings));
      return shortestDifference(new Pair(terms, { a, b }, settings));
    });
  return { changes, naive: difference };
}
