/** For each pattern, strings that show its parts and strings that just miss it. */
import type { Mode } from '../../../ir/program.js';
import type { Side } from '../../../proof/pair.js';
import { type Cover, isRefusal, type Refusal, type Strings } from '../protocol.js';
import { SIDES } from '../state.js';
import { type Child, element, exampleButton, find, setBusy } from './dom.js';

const REFUSALS: Partial<Record<Refusal['code'], string>> = {
  LIMIT: 'beyond the page’s limit',
  NON_REGULAR: 'not listed, because of a backreference',
};

export class CoverView {
  constructor(private readonly onPick: (input: string) => void) {}

  wait(mode: Mode): void {
    find('#cover-subject').textContent = mode === 'test' ? 'anywhere in a string' : 'as a whole string';
    for (const side of SIDES) setBusy(find(`#cover-${side} dl`), true);
  }

  show(side: Side, cover: Cover | undefined): void {
    const target = find(`#cover-${side} dl`);
    const other = side === 'a' ? 'b' : 'a';
    const row = (name: string, strings: Strings | Refusal, dispute: string): Child[] => [
      element('dt', '', name),
      element('dd', '', ...this.partsOf(strings, dispute)),
    ];
    const rows = cover && [
      ...row('matches', cover.matches, `${other} does not match it`),
      ...row('just misses', cover.nearMisses, `${other} matches it`),
    ];
    target.replaceChildren(...(rows ?? [element('dt', '', 'No examples.')]));
    setBusy(target, false);
  }

  /** Gives up on whichever side is still awaited. */
  stop(): void {
    for (const side of SIDES) if (find(`#cover-${side} dl`).ariaBusy === 'true') this.show(side, undefined);
  }

  private partsOf(strings: Strings | Refusal, dispute: string): Child[] {
    if (isRefusal(strings)) return [element('span', 'note', REFUSALS[strings.code] ?? strings.reason)];
    const buttons = strings.examples.map((example) => {
      const button = exampleButton(example, this.onPick);
      button.classList.toggle('disputed', example.disputed);
      if (example.disputed) button.title += `; ${dispute}`;
      return button;
    });
    const note = strings.more ? 'and more' : buttons.length === 0 && 'none found';
    return note ? [...buttons, element('span', 'note', note)] : buttons;
  }
}
