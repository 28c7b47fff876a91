/** The material of random patterns. Each theme keeps to few characters, so that its patterns often match. */
export interface Theme {
  readonly name: string;
  /** How often it is picked. Those with large Unicode sets are slow, so they come up less. */
  readonly weight: number;
  readonly atoms: readonly string[];
  readonly characters: readonly string[];
  readonly flags: readonly (number | string)[];
  /** Whether atoms are strung together with no regard for grammar. */
  readonly soup?: boolean;
  /** How deep groups nest, if not the default. */
  readonly depth?: number;
  /** The groups and the signs after a quantifier, if not Java's. */
  readonly openers?: readonly string[];
  readonly greeds?: readonly string[];
}

export const raw = (text: TemplateStringsArray): string[] => text.raw[0].trim().split(/\s+/);

export const CASED = [
  ...'aAkKsSiI\u212a\u017f\u0130\u0131\xdf\u1e9e\xb5\u03bc\u039c\xff\u0178\xe5\u212b\xe9\xc9\u01c5\u01c6\u03c2\u03a3\u1f80\u1f88\u{10400}\u{10428}',
];
