/** Checks on what callers pass. A mistake is a `TypeError` that names the argument. */
import type { Limits } from '../budget.js';
import { type Dialect, dialectNamed } from '../dialects/index.js';
import { type Mode, MODES } from '../ir/program.js';
import { oneOf } from '../one-of.js';
import type { Settings } from '../proof/settings.js';

export interface Options extends Limits {
  /** What "the same" means. Comparisons default to `spans`. */
  mode?: Mode;
  /** For patterns that name none. A RegExp or an AST is always `js`. */
  dialect?: Dialect;
  /** In mode `exec`, `false` compares the overall match alone. */
  captures?: boolean;
  /** `true` decides what can be proven of patterns with backreferences; the rest are still refused. */
  backreferences?: boolean;
  /** For `checkRewrite` alone: `false` leaves the cost out. */
  complexity?: boolean;
}

/** Other keys pass, so that one object can serve several functions. These would silently change the question. */
const MISTAKEN_OPTIONS = new Map([
  ['flags', 'give a pattern as { source, flags }'],
  ['timeout', 'use timeoutMs'],
]);

/** The options, checked and with their defaults. The first of `modes` is the default. */
export function settingsOf(
  options: Options = {},
  modes: readonly Mode[] = MODES,
): Settings & { readonly dialect: Dialect } {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError('options must be an object');
  }
  for (const key in options) {
    const advice = MISTAKEN_OPTIONS.get(key);
    if (advice) throw new TypeError(`options.${key} is no option; ${advice}`);
  }
  const { mode = modes[0], dialect, captures = true, backreferences = false, maxStates, timeoutMs } = options;
  if (typeof captures !== 'boolean') throw new TypeError('options.captures must be a boolean');
  if (typeof backreferences !== 'boolean') throw new TypeError('options.backreferences must be a boolean');
  return {
    mode: oneOf(mode, modes, 'options.mode'),
    dialect: dialect === undefined ? 'js' : dialectNamed(dialect, 'options.dialect'),
    captures: captures && mode === 'exec',
    backreferences,
    maxStates: atLeast(maxStates, 1, 'options.maxStates'),
    timeoutMs: atLeast(timeoutMs, 0, 'options.timeoutMs'),
  };
}

/** `patterns.map(fingerprint)` passes an index where the options go. */
export function unlessIndex(options: Options | undefined): Options | undefined {
  return typeof options === 'number' ? undefined : options;
}

export function checkString(value: unknown, name: string): void {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string`);
}

function atLeast(value: unknown, least: number, name: string): number | undefined {
  if (value === undefined || (typeof value === 'number' && value >= least)) return value;
  throw new TypeError(`${name} must be a number, ${least} or more`);
}
