import { excerpt, printable } from './printable.js';

export type ErrorCode = 'SYNTAX' | 'NON_REGULAR' | 'UNSUPPORTED' | 'LIMIT' | 'FORMAT';

/** A place in a pattern's text, in UTF-16 units. */
export interface Place {
  readonly pattern: string;
  readonly offset: number;
}

/** The base of every refusal: an answer is proven, or it is one of these. */
export class RegexEquivError extends Error {
  override name = 'RegexEquivError';
  readonly code: ErrorCode;
  /** The message without its excerpt of the pattern. */
  readonly reason: string;
  /** The text that `offset` points into, where the error is about one place. */
  readonly pattern: string | undefined;
  readonly offset: number | undefined;

  constructor(code: ErrorCode, reason: string, place?: Place) {
    const lines = place ? excerpt(place.pattern, place.offset) : [];
    super([printable(reason), ...lines].join('\n  '));
    this.code = code;
    this.reason = printable(reason);
    this.pattern = place?.pattern;
    this.offset = place?.offset;
  }
}

/** The dialect's own engine would reject the pattern. */
export class PatternSyntaxError extends RegexEquivError {
  override name = 'PatternSyntaxError';
  declare readonly pattern: string;
  declare readonly offset: number;

  constructor(reason: string, place: Place) {
    super('SYNTAX', reason, place);
  }
}

/** The pattern has a backreference, which no finite automaton can follow. */
export class NonRegularError extends RegexEquivError {
  override name = 'NonRegularError';
  declare readonly pattern: string;
  declare readonly offset: number;

  /** `tried`: backreferences were asked for. */
  constructor(place: Place, tried = false) {
    const reason = tried
      ? 'A backreference is not regular, and with this one neither a proof nor a witness was found.'
      : 'A backreference is not regular. With backreferences: true (--backreferences), most are still decided. ' +
        'canonicalKey tells whether two patterns are written the same.';
    super('NON_REGULAR', reason, place);
  }
}

/** The pattern is valid, but cannot be modelled exactly. */
export class UnsupportedError extends RegexEquivError {
  override name = 'UnsupportedError';

  constructor(reason: string, place?: Place) {
    super('UNSUPPORTED', reason, place);
  }
}

/** A stated limit was reached. The place, if any, is the likely culprit. */
export class LimitError extends RegexEquivError {
  override name = 'LimitError';

  constructor(reason: string, place?: Place) {
    super('LIMIT', reason, place);
  }
}

/** A fault of the installation, and not of any pattern or file. */
export class MissingParserError extends Error {
  override name = 'MissingParserError';
}
