/** Strings that show every part of one pattern, and strings that just miss it. */
import { examples } from '../../../api/examples.js';
import { matches } from '../../../api/matches.js';
import type { PatternSpec } from '../../../dialects/index.js';
import type { Mode } from '../../../ir/program.js';
import type { MatchMode } from '../../../proof/minimal-dfa.js';
import { inputText } from '../../../report/witness.js';
import { type Cover, isRefusal, type Refusal, type Strings } from '../protocol.js';
import { remembered } from './memo.js';
import { FEW_STATES, orRefusal } from './reading.js';

const MAX_MATCHES = 12;
const MAX_NEAR_MISSES = 8;
const LIMITS = { backreferences: true, maxStates: FEW_STATES };

/** Only `full` and `test` simply accept an input or not. A whole match is a match in the other modes too. */
export function matchModeOf(mode: Mode): MatchMode {
  return mode === 'test' ? mode : 'full';
}

/** Of the matches, it has one more than are shown, if there are more. */
export function coveringInputs(spec: PatternSpec, mode: MatchMode, matching: boolean): string[] | Refusal {
  const count = matching ? MAX_MATCHES + 1 : MAX_NEAR_MISSES;
  return remembered(['cover', spec, mode, matching], () =>
    orRefusal({}, () => examples(spec, { ...LIMITS, mode, matching, count, cover: true })),
  );
}

export function coverOf(spec: PatternSpec, other: PatternSpec | undefined, mode: MatchMode): Cover {
  const stringsOf = (matching: boolean): Strings | Refusal => {
    const inputs = coveringInputs(spec, mode, matching);
    if (isRefusal(inputs)) return inputs;
    const examples = inputs.slice(0, MAX_MATCHES).map((input) => ({
      input,
      text: inputText(input),
      disputed:
        other !== undefined && orRefusal({}, () => matches(other, input, { ...LIMITS, mode })) === !matching,
    }));
    return { examples, more: inputs.length > examples.length };
  };
  return { matches: stringsOf(true), nearMisses: stringsOf(false) };
}
