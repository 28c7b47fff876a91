/** How JavaScript writes a set of characters. The flag `v` is not supported. */
import { ALL, type CharSet, SURROGATES, type Unit } from '../../charset/char-set.js';
import { propertySet } from '../../charset/properties.js';
import type { Escape, SetNotation } from '../printing/notation.js';
import { printSet } from '../printing/set-printer.js';
import { complement, escapeSet, folded, LINE_TERMINATOR, propertyEscapeSet } from './classes.js';
import { type Scope, scopeOf } from './flags.js';

/** By their bounds. A label has no pattern to take its spelling from, and authors write the printable characters so. */
const LABELS = new Map([
  ['32,33', '[ ]'],
  ['32,127', '[ -~]'],
  ['33,127', '[!-~]'],
]);

/** A set as the label of an edge, such as `a`, `\d` or `[a-f]`. It has no invisible characters but the space. */
export function setLabel(set: CharSet, unit: Unit): string {
  return (
    LABELS.get(set.bounds.join()) ?? printSet(set, notationOf(scopeOf(unit === 'code-point' ? 'u' : '')))
  );
}

export function notationOf(scope: Scope): SetNotation {
  return {
    all: ALL[scope.unit],
    dot: scope.dotAll ? ALL[scope.unit] : complement(LINE_TERMINATOR, scope),
    any: '[^]',
    none: '[]',
    special: '^$\\.*+?()[]{}|/',
    specialInClass: '\\[]-',
    controls: 'tnvfr',
    lastPlain: Infinity,
    hasLookarounds: true,
    folded: scope.ignoreCase ? (set) => folded(set, scope) : undefined,
    escapes: (properties) => escapesOf(scope, properties),
    hex: (character) => hexEscape(character, scope.unit),
  };
}

export function hexEscape(character: number, unit: Unit): string {
  const digits = (value: number): string => value.toString(16).toUpperCase().padStart(4, '0');
  // Under `u`, `\uD83D\uDE00` would be read as one character.
  if (unit === 'code-point' && (character > 0xffff || SURROGATES.has(character)))
    return `\\u{${digits(character)}}`;
  return String.fromCodePoint(character).replace(/[^]/g, (half) => `\\u${digits(half.charCodeAt(0))}`);
}

function escapesOf(scope: Scope, properties: readonly string[]): Escape[] {
  const escapes: Escape[] = [];
  for (const negated of [false, true]) {
    for (const kind of ['word', 'digit', 'space'] as const) {
      escapes.push([`\\${negated ? kind[0].toUpperCase() : kind[0]}`, escapeSet(kind, negated, scope)]);
    }
    for (const name of scope.unit === 'code-point' ? properties : []) {
      const set = propertySet(name);
      if (set) escapes.push([`\\${negated ? 'P' : 'p'}{${name}}`, propertyEscapeSet(set, negated, scope)]);
    }
  }
  return escapes;
}
