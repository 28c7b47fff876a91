/** What is known of each distinct pattern, worked out once however often it occurs. */
import { settingsOf } from '../../api/options.js';
import { type PatternSpec, SYNTAXES } from '../../dialects/index.js';
import { PatternSyntaxError, RegexEquivError } from '../../errors.js';
import type { Mode, Program } from '../../ir/program.js';
import { ask } from '../../proof/load.js';
import type { Occurrence } from '../../sources/occurrence.js';
import { leastInput } from './least-input.js';
import { load } from './load.js';
import { attempt } from './quota.js';

export interface Entry {
  readonly spec: PatternSpec;
  /** Why it has no program: it is invalid, or cannot be modelled. */
  readonly refusal: RegexEquivError | undefined;
  /** The first input that `test` accepts; none if there is none; or why that is not known. */
  readonly example: string | undefined | RegexEquivError;
  /** Proven, for every `lastIndex`. */
  readonly neverMatches: boolean;
}

export class Catalog {
  private readonly byKey = new Map<string, Entry>();
  private readonly byOccurrence = new Map<Occurrence, Entry>();

  constructor(private readonly maxStates: number) {}

  /** Patterns with the same canonical key have the same entry. */
  entryOf(occurrence: Occurrence): Entry {
    let entry = this.byOccurrence.get(occurrence);
    if (!entry) {
      const { spec } = occurrence;
      const key = occurrence.rejection ?? attempt(() => SYNTAXES[spec.dialect].key(spec));
      if (key instanceof RegexEquivError) entry = refused(spec, key);
      else this.byKey.set(key, (entry = this.byKey.get(key) ?? this.study(spec)));
      this.byOccurrence.set(occurrence, entry);
    }
    return entry;
  }

  private study(spec: PatternSpec): Entry {
    const settings = settingsOf({ mode: 'test', maxStates: this.maxStates });
    const entry = attempt(() =>
      ask(settings, (terms): Entry => {
        const program = load(terms, spec, settings);
        const example = attempt(() => leastInput(terms, program, 'test'));
        // A search that begins further on can find what one from 0 does not.
        const anywhere = { ...program, sticky: false, stop: undefined };
        const elsewhere =
          example === undefined && (program.sticky || program.stop)
            ? attempt(() => leastInput(terms, anywhere, 'test'))
            : example;
        const unknown = elsewhere instanceof RegexEquivError ? elsewhere : undefined;
        return {
          spec,
          refusal: undefined,
          example: unknown ?? example,
          neverMatches: elsewhere === undefined,
        };
      }),
    );
    return entry instanceof RegexEquivError ? refused(spec, entry) : entry;
  }
}

function refused(spec: PatternSpec, refusal: RegexEquivError): Entry {
  return { spec, refusal, example: refusal, neverMatches: false };
}

/** Programs are too large to keep for every pattern, and cheap to make again. */
export function programOf({ spec }: Entry, mode: Mode, maxStates: number): Program {
  const settings = settingsOf({ mode, captures: false, maxStates });
  return ask(settings, (terms) => load(terms, spec, settings));
}

export function isInvalid({ refusal }: Entry): boolean {
  return refusal instanceof PatternSyntaxError;
}
