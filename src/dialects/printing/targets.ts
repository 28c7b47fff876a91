/** The dialects that a pattern can be written for, and what printing must know of each. What an atom means there, it asks the dialect. */
import type { Dialect } from '../index.js';
import { hexEscape } from '../js/notation.js';

export interface Target {
  /** Whether flags are given beside the source. If not, they go in front of it, as in `(?i)`. */
  readonly takesFlags: boolean;
  /** Which of `i`, `m`, `s` and `x` it has. */
  readonly letters: string;
  /** Further flags to try, as each may save many changes. */
  readonly variants: readonly string[];
  /** Where it can set flags: nowhere, in a group such as `(?i:…)` and at the start, or anywhere. */
  readonly inlineFlags: 'none' | 'groups' | 'anywhere';
  /** The flag, or else the anchor, that holds a match to the start of its search. */
  readonly sticky: { readonly flag?: string; readonly anchor?: string };
  /** Its anchors, the most familiar first. */
  readonly anchors: readonly string[];
  /** How many lengths a lookbehind can have. */
  readonly lookbehinds: 'any' | 'bounded' | 'one-length' | 'none';
  readonly hasAtomicGroups: boolean;
  /** Whether `\v` is the vertical tab, and not a class. */
  readonly hasVerticalTab: boolean;
  readonly namePrefix: string;
  /** What a group's name cannot hold. */
  readonly notInName: RegExp;
  hex(digits: string, flags: string): string;
  /** The spellings of a script as a property. */
  script(name: string): string;
}

const EDGES = ['^', '$', '\\b', '\\B'];
const LINES = ['(?m:^)', '(?m:$)'];
const braced = (digits: string): string => `\\x{${digits}}`;

const JAVA: Target = {
  takesFlags: true,
  letters: 'imsx',
  variants: ['', 'u', 'U'],
  inlineFlags: 'anywhere',
  sticky: { anchor: '\\G' },
  anchors: [...EDGES, '\\A', '\\z', '\\Z', '(?d:$)', '(?dm:$)', ...LINES, '(?U:\\b)', '(?U:\\B)'],
  lookbehinds: 'bounded',
  hasAtomicGroups: true,
  hasVerticalTab: false,
  namePrefix: '?',
  notInName: /^[^a-z]+|[^a-z\d]/gi,
  // Two escapes for the halves of a pair would be read as one character.
  hex: (digits) => (/^(?:D[89A-F]..|.{5,})$/.test(digits) ? braced(digits) : `\\u${digits.padStart(4, '0')}`),
  script: (name) => `Is${name}`,
};

export const TARGETS = {
  js: {
    takesFlags: true,
    letters: 'ims',
    variants: ['', 'u'],
    inlineFlags: 'none',
    sticky: { flag: 'y' },
    anchors: EDGES,
    lookbehinds: 'any',
    hasAtomicGroups: false,
    hasVerticalTab: true,
    namePrefix: '?',
    notInName: /^\d+/g,
    hex: (digits, flags) => hexEscape(parseInt(digits, 16), flags.includes('u') ? 'code-point' : 'code-unit'),
    script: (name) => `Script=${name}`,
  },
  java: JAVA,
  java25: JAVA,
  python: {
    takesFlags: true,
    letters: 'imsx',
    variants: ['', 'a'],
    inlineFlags: 'groups',
    sticky: { anchor: '\\A' },
    anchors: [...EDGES, '\\A', '\\Z', ...LINES, '(?-m:$)', '(?a:\\b)', '(?u:\\b)'],
    lookbehinds: 'one-length',
    hasAtomicGroups: true,
    hasVerticalTab: true,
    namePrefix: '?P',
    notInName: /^\d+|\$/g,
    hex: (digits) => (digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`),
    script: (name) => name,
  },
  pcre: {
    takesFlags: true,
    letters: 'imsx',
    variants: ['', 'D', 'u', 'Du'],
    inlineFlags: 'anywhere',
    sticky: { flag: 'A' },
    anchors: [...EDGES, '\\A', '\\z', '\\Z', ...LINES],
    lookbehinds: 'one-length',
    hasAtomicGroups: true,
    hasVerticalTab: false,
    namePrefix: '?',
    notInName: /^\d+|\W/g,
    hex: braced,
    script: (name) => `sc=${name}`,
  },
  go: {
    takesFlags: false,
    letters: 'ims',
    variants: [''],
    inlineFlags: 'anywhere',
    sticky: { anchor: '\\A' },
    anchors: [...EDGES, '\\A', '\\z', ...LINES],
    lookbehinds: 'none',
    hasAtomicGroups: false,
    hasVerticalTab: true,
    namePrefix: '?P',
    notInName: /\W/g,
    hex: braced,
    script: (name) => name,
  },
} as const satisfies Partial<Record<Dialect, Target>>;

export type TargetDialect = keyof typeof TARGETS;

export const TARGET_DIALECTS = Object.keys(TARGETS) as readonly TargetDialect[];
