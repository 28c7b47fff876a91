/** SVG as a tree, so that text is only ever text: it is escaped for a file, and becomes a text node in a page. */
import { type Colour, lightColour } from './palette.js';

export type Attributes = Readonly<Record<string, string | number>>;

export interface Markup {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (Markup | string)[];
}

export function markup(tag: string, attributes: Attributes, ...children: (Markup | string)[]): Markup {
  return { tag, attributes, children };
}

/** The attributes that give a shape its colours in light and in dark. */
export function paint(fill: Colour | undefined, stroke?: Colour): Attributes {
  return {
    class: [fill && `fill-${fill}`, stroke && `stroke-${stroke}`].filter(Boolean).join(' '),
    fill: fill ? lightColour(fill) : 'none',
    ...(stroke && { stroke: lightColour(stroke) }),
  };
}

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The text must be printable, as XML has no way to write most control characters. */
export function xmlOf(node: Markup | string): string {
  if (typeof node === 'string') return node.replace(/[&<>"]/g, (character) => ENTITIES[character]);
  const { tag, attributes, children } = node;
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${typeof value === 'number' ? rounded(value) : xmlOf(value)}"`,
  );
  if (children.length === 0) return `<${tag}${written.join('')}/>`;
  const gap = tag === 'svg' || tag === 'g' ? '\n' : '';
  return `<${tag}${written.join('')}>${gap}${children.map(xmlOf).join(gap)}${gap}</${tag}>`;
}
