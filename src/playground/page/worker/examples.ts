/** The strings that stand in the regions of the picture. */
import { matches } from '../../../api/matches.js';
import { type Options, settingsOf } from '../../../api/options.js';
import type { PatternSpec } from '../../../dialects/index.js';
import type { Mode } from '../../../ir/program.js';
import { attempts, type Span } from '../../../proof/find-matches.js';
import { ask, referring } from '../../../proof/load.js';
import type { Witness } from '../../../proof/witness.js';
import { inputText } from '../../../report/witness.js';
import { type Answer, type Example, isRefusal } from '../protocol.js';
import { coveringInputs, matchModeOf } from './cover.js';
import { FEW_STATES, orRefusal } from './reading.js';

const PER_REGION = 3;
const MAX_LENGTH = 60;
const MAX_STATES = 2000;

/** A witness with its match marked. `spec` is a pattern that matches there. */
export function exampleOf(witness: Witness, spec: PatternSpec, { mode }: Options): Example {
  const { input, lastIndex } = witness;
  const span = witness.span ?? (mode === 'full' ? undefined : firstMatch(spec, witness));
  return { input, text: inputText(input, span) + (lastIndex ? ` from lastIndex ${lastIndex}` : '') };
}

/** None where the pattern's order of matching is refused. */
function firstMatch(spec: PatternSpec, { input, lastIndex }: Witness): Span | undefined {
  const settings = settingsOf({ mode: 'exec', captures: false, backreferences: true, maxStates: FEW_STATES });
  const attempt = orRefusal({}, () =>
    ask(settings, (terms) => {
      const [first] = attempts(terms, referring(terms, spec, settings).on([input]), input, lastIndex);
      return first;
    }),
  );
  return isRefusal(attempt) ? undefined : attempt.spans?.[0];
}

/**
 * Adds matches of either pattern, each to the region that our automata put it in. A whole
 * match is also a span; it says nothing of what `exec` picks, so that mode keeps to its witnesses.
 */
export function withMoreExamples(answer: Answer, a: PatternSpec, b: PatternSpec, mode: Mode): Answer {
  if (mode === 'exec' || answer.relation === 'different') return answer;
  const options = {
    mode: matchModeOf(mode),
    backreferences: true,
    maxStates: MAX_STATES,
  } as const;
  const { onlyA, both, onlyB } = answer.regions;
  const regions = { onlyA: [...onlyA], both: [...both], onlyB: [...onlyB] };
  const witnesses = [...both, ...onlyA, ...onlyB].map(({ input }) => input);
  const shapes = new Set(witnesses.map(shapeOf));
  // A refusal only ends the list early.
  orRefusal({}, () => {
    for (const input of [...candidatesOf(a), ...candidatesOf(b)]) {
      if (input.length > MAX_LENGTH || shapes.has(shapeOf(input))) continue;
      const [inA, inB] = [matches(a, input, options), matches(b, input, options)];
      if (!inA && !inB) continue;
      const region = regions[!inB ? 'onlyA' : !inA ? 'onlyB' : 'both'];
      const span: Span | undefined = mode === 'spans' ? [0, input.length] : undefined;
      if (region.length < PER_REGION) region.push(exampleOf({ input, span }, inA ? a : b, { mode }));
      shapes.add(shapeOf(input));
    }
  });
  return { ...answer, regions };
}

/** Whole matches that show the parts of a pattern. */
export function candidatesOf(spec: PatternSpec): string[] {
  const found = coveringInputs(spec, 'full', true);
  return isRefusal(found) ? [] : found;
}

/** `"0"`, `"1"` and `"2"` teach no more than one of them. */
function shapeOf(input: string): string {
  return input.replace(/\d/g, '0').replace(/[a-z]/g, 'a').replace(/[A-Z]/g, 'A');
}
