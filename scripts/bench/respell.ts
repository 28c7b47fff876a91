/** Pairs each real regex with another spelling of it. Every second spelling also has one slip. */
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { realRegexes } from './real-regexes.js';

export interface RealPair {
  readonly a: { source: string; flags: string };
  readonly b: { source: string; flags: string };
  /** The verdict in each mode, where it is known. */
  readonly equivalent?: Record<string, boolean | null>;
}

export function seededRandom(seed: number): () => number {
  return () => {
    seed = (seed + 0x9e3779b9) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
    const more = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((more ^ (more >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function shuffled<T>(items: readonly T[], random: () => number): T[] {
  return items
    .map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** Regexes with backreferences are left out. */
export function realPairs(seed: number): RealPair[] {
  const random = seededRandom(seed);
  const pairs: RealPair[] = [];
  for (const { source, flags } of shuffled(realRegexes(), random)) {
    const tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode: flags.includes('u') });
    const targets: AST.Node[] = [];
    let regular = true;
    visitRegExpAST(tree, {
      onBackreferenceEnter: () => (regular = false),
      onQuantifierEnter: (node) => targets.push(node),
      onAlternativeEnter: ({ elements }) =>
        targets.push(...elements.filter(({ type }) => type.startsWith('Character'))),
    });
    if (!regular) continue;
    const slip = pairs.length % 2 === 1 ? targets[Math.floor(random() * targets.length)] : undefined;
    const b = { source: new Speller(random, slip).list(tree, true), flags };
    pairs.push({ a: { source, flags }, b, equivalent: slip ? {} : { spans: true, full: true, test: true } });
  }
  return pairs;
}

const SPELLINGS: Record<string, string> = {
  '\\d': '[0-9]',
  '\\w': '[\\dA-Z_a-z]',
  '\\S': '[^\\s]',
  '\\D': '[^0-9]',
};

/** Keeps what can match, but not which match is preferred. A part written twice captures only once. */
class Speller {
  constructor(
    private readonly random: () => number,
    private readonly slip: AST.Node | undefined,
  ) {}

  list({ alternatives }: { alternatives: AST.Alternative[] }, captures: boolean): string {
    return shuffled(alternatives, this.random)
      .map(({ elements }) => this.sequence(elements, captures))
      .join('|');
  }

  private sequence(elements: readonly AST.Element[], captures: boolean): string {
    const parts = elements.map((element) => this.element(element, captures));
    // Now and then, a character is moved into each alternative of the group that follows it.
    for (let i = 1; i < elements.length; i++) {
      const group = elements[i];
      if (group.type !== 'Group' || elements[i - 1].type !== 'Character' || this.random() < 0.5) continue;
      const spread = group.alternatives.map((item) => parts[i - 1] + this.sequence(item.elements, captures));
      parts.splice(i - 1, 2, '', `(?:${spread.join('|')})`);
    }
    return parts.join('');
  }

  private element(node: AST.Element, captures: boolean): string {
    if (node.type === 'Quantifier') return this.repeat(node, captures);
    if (node.type === 'CapturingGroup' && !captures) return `(?:${this.list(node, captures)})`;
    if ('alternatives' in node)
      return `${node.raw.slice(0, node.alternatives[0].start - node.start)}${this.list(node, captures)})`;
    const text = SPELLINGS[node.raw] ?? (node.raw === '{' ? '\\{' : node.raw);
    return node === this.slip ? `(?:${text}|${this.pick(['q', '7', '_', ' ', ''])})` : text;
  }

  private repeat(node: AST.Quantifier, captures: boolean): string {
    let { min, max } = node;
    if (node === this.slip) {
      if (max !== Infinity) max++;
      else min += min > 0 && this.random() < 0.5 ? -1 : 1;
    }
    const body = this.element(node.element, captures);
    const counted = (text: string, low: number, high: number): string =>
      `${text}{${low},${high === Infinity ? '' : high}}`;
    if (min === 0)
      return this.pick([
        `(?:|${counted(body, 1, max)})`,
        `(?:${counted(body, 1, max)}|)`,
        counted(body, 0, max),
      ]);
    const rest = counted(this.element(node.element, false), min - 1, max - 1);
    return this.pick([body + rest, rest + body]);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }
}
