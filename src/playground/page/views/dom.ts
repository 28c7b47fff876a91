/** Builds the page from nodes, never from HTML, so that any text stays text. */
import type { Attributes, Markup } from '../../../report/diagram/markup.js';
import type { Example } from '../protocol.js';

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
}

/** An element that `index.html` is known to have. */
export function find<T extends HTMLElement = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): T {
  return within.querySelector<T>(selector)!;
}

/** Until this is lifted, the styles fade what the element holds: it belongs to an earlier question. */
export function setBusy(target: HTMLElement, busy: boolean): void {
  target.setAttribute('aria-busy', String(busy));
}

/** Text in which every second piece is a match. */
export function withMatches(pieces: readonly string[]): Child[] {
  return pieces.map((piece, i) => (i % 2 ? element('mark', '', piece) : piece));
}

/** The text of a report, in which ⟨ ⟩ stand around matches only. */
export function withSpans(text: string): Child[] {
  // Beside a run that is written as a product, a bracket is a string of its own, which would be left empty.
  const joined = text.replace(/"⟨" \+ (?=")/g, '⟨').replace(/(?<=\)) \+ "⟩"/g, '⟩');
  return withMatches(joined.split(/[⟨⟩]/));
}

export function exampleButton({ input, text }: Example, onPick: (input: string) => void): HTMLElement {
  const button = element('button', 'example', ...withSpans(text));
  button.title = 'Try this string';
  button.addEventListener('click', () => onPick(input));
  return button;
}

export function badge(side: string): HTMLElement {
  return element('span', `badge ${side}`, side);
}

export function svgElement({ tag, attributes, children }: Markup): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(created, attributes);
  for (const child of children) created.append(typeof child === 'string' ? child : svgElement(child));
  return created;
}
