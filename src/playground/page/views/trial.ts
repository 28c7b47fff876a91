/** The string that is tried, what each pattern makes of it, and its path through the two diagrams. */
import type { MatchMode } from '../../../proof/minimal-dfa.js';
import type { Side } from '../../../proof/pair.js';
import { type Captures, type Example, isRefusal, type Outcome, type Picture } from '../protocol.js';
import { SIDES } from '../state.js';
import { type Child, element, find, setBusy, svgElement, withMatches } from './dom.js';

const DRAWN: Readonly<Record<MatchMode, string>> = {
  full: 'The minimal automata of the whole strings that match (mode full).',
  test: 'The minimal automata of the inputs that hold a match (mode test).',
};

/** A diagram shrinks to fit, but only so far; beyond that it scrolls. */
const LEAST_SCALE = 0.8;
/** The padding and border around a diagram. */
const FRAME = 26;
/** That of `.canvas` in the styles. */
const MAX_HEIGHT = 736;

export class TrialView {
  private readonly field = find<HTMLTextAreaElement>('#input');
  private readonly reset = find('#reset-input');

  constructor(onInput: (input: string | undefined) => void) {
    this.field.addEventListener('input', () => onInput(this.field.value));
    this.reset.addEventListener('click', () => {
      onInput(undefined);
      this.field.focus();
    });
  }

  fill(input: string | undefined): void {
    if (this.field.value !== (input ?? '')) this.field.value = input ?? '';
    this.reset.hidden = input === undefined;
  }

  /** The width of a diagram that needs no scrolling. */
  get room(): number {
    return (find('.trials').clientWidth - FRAME) / LEAST_SCALE;
  }

  wait(): void {
    for (const part of document.querySelectorAll<HTMLElement>('.outcome, .picture')) setBusy(part, true);
  }

  showSubject({ text }: Example, mode: MatchMode): void {
    this.field.placeholder = this.reset.hidden ? `showing ${text} until you type` : 'the empty string';
    find('#drawn').textContent = DRAWN[mode];
  }

  showOutcome(side: Side, outcome: Outcome | undefined): void {
    const target = find(`#trial-${side} .outcome`);
    target.replaceChildren(
      ...(outcome ? outcomeParts(outcome) : [element('span', 'note', 'Not a usable pattern.')]),
    );
    setBusy(target, false);
  }

  showPicture(side: Side, picture: Picture | undefined): void {
    const target = find(`#trial-${side} .picture`);
    const [canvas, caption] = [find('.canvas', target), find('figcaption', target)];
    const { drawing, path, isPartial, note = '' } = picture ?? {};
    setBusy(target, false);
    if (!drawing || !path) {
      canvas.replaceChildren(element('p', 'blank', note));
      return caption.replaceChildren();
    }
    const svg = svgElement(drawing);
    const [width, height] = [Number(drawing.attributes.width), Number(drawing.attributes.height)];
    svg.style.minWidth = `${width * LEAST_SCALE}px`;
    svg.style.maxWidth = `${(width * MAX_HEIGHT) / height}px`;
    svg.setAttribute('role', 'img');
    svg.setAttribute('aria-label', `An automaton. ${note}`);
    const { scrollLeft, scrollTop } = canvas;
    canvas.replaceChildren(svg);
    canvas.scrollTo(scrollLeft, scrollTop);
    caption.replaceChildren(
      element('span', path.accepted ? 'good' : 'bad', path.outcome),
      element('span', isPartial ? 'partial' : '', note),
    );
    reveal(find('.last circle', canvas), canvas);
  }

  clear(): void {
    for (const side of SIDES) {
      find(`#trial-${side} .outcome`).replaceChildren();
      setBusy(find(`#trial-${side} .outcome`), false);
      this.showPicture(side, undefined);
    }
  }
}

/** Scrolls the canvas alone. `scrollIntoView` would move the page too, away from the field that is typed in. */
function reveal(state: Element, canvas: Element): void {
  const [inner, outer] = [state, canvas].map((part) => part.getBoundingClientRect());
  const shift = (start: 'left' | 'top', end: 'right' | 'bottom'): number =>
    inner[start] - inner.width >= outer[start] && inner[end] + inner.width <= outer[end]
      ? 0
      : (inner[start] + inner[end] - outer[start] - outer[end]) / 2;
  canvas.scrollBy(shift('left', 'right'), shift('top', 'bottom'));
}

function outcomeParts(outcome: Outcome): Child[] {
  const fact = (holds: boolean, text: string): HTMLElement =>
    element('span', holds ? 'fact good' : 'fact bad', text);
  if (isRefusal(outcome)) return [element('span', 'note', outcome.reason)];
  const { full } = outcome;
  if ('variables' in outcome) {
    const variables = element('span', 'groups', ...captureParts(outcome.variables));
    return [fact(full, full ? 'matches this path' : 'does not match this path'), variables];
  }
  const { search } = outcome;
  const whole = fact(full, full ? 'matches all of it' : 'does not match all of it');
  if (isRefusal(search)) return [whole, element('span', 'note', search.reason)];
  const { count, more, pieces, groups } = search;
  const found = count === 1 ? '1 match' : `${more ? 'over ' : ''}${count || 'no'} matches`;
  const rows = groups.map((captures) => element('li', '', ...captureParts(captures)));
  return [
    whole,
    fact(count > 0, `finds ${found}`),
    element('code', 'found', '"', ...withMatches(pieces), '"'),
    ...(rows.length > 0 ? [element('ol', 'groups', ...rows)] : []),
  ];
}

function captureParts(captures: Captures): Child[] {
  return captures.map(([name, text]) => element('span', '', element('b', '', `${name} = `), text));
}
