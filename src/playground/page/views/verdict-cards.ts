/** A card for each mode, with its verdict. The cards are radio buttons, and choose the mode to show in detail. */
import { type Mode, MODES } from '../../../ir/program.js';
import { MODE_SUBJECTS } from '../../../report/modes.js';
import { type Answer, isRefusal, type Verdict } from '../protocol.js';
import { type Child, element, find, setBusy, withSpans } from './dom.js';

const RELATIONS: Readonly<Record<Answer['relation'], string>> = {
  equivalent: 'a equals b',
  subset: 'a is inside b',
  superset: 'b is inside a',
  overlap: 'a and b overlap',
  disjoint: 'a and b are apart',
  different: 'a and b differ',
};

export function relationText({ relation }: Answer): string {
  return RELATIONS[relation];
}

export class VerdictCards {
  private readonly cards = new Map<Mode, HTMLElement>();

  constructor(onChoose: (mode: Mode) => void) {
    for (const mode of MODES) {
      const radio = Object.assign(element('input', ''), { type: 'radio', name: 'mode', value: mode });
      radio.addEventListener('change', () => onChoose(mode));
      const card = element(
        'label',
        'card',
        element('span', 'mode', radio, mode),
        element('span', 'verdict'),
        element('span', 'meaning', `Compares ${MODE_SUBJECTS[mode]}.`),
      );
      card.id = `mode-${mode}`;
      this.cards.set(mode, card);
      find('#verdicts').append(card);
    }
  }

  choose(mode: Mode): void {
    find<HTMLInputElement>('input', this.cards.get(mode)).checked = true;
  }

  wait(): void {
    for (const card of this.cards.values()) setBusy(find('.verdict', card), true);
  }

  /** Without a verdict, `why` says what stands in its way. */
  show(mode: Mode, verdict: Verdict | undefined, why = ''): void {
    const [tone, word, ...detail] = verdict ? wordsOf(verdict) : ['none', 'No verdict', why];
    const target = find('.verdict', this.cards.get(mode));
    target.replaceChildren(element('strong', tone, word), element('span', 'detail', ...detail));
    setBusy(target, false);
  }
}

function wordsOf(verdict: Verdict): [tone: string, word: string, ...detail: Child[]] {
  if (isRefusal(verdict))
    return ['none', 'No verdict', verdict.code === 'LIMIT' ? 'beyond the page’s limit' : 'not supported'];
  if (!verdict.witness)
    return [
      'good',
      'Equivalent',
      verdict.hidesAnchor ? 'but this mode cannot see anchors' : 'proven for every input',
    ];
  const { side, text } = verdict.witness;
  // In mode exec the other side may well find a match there too.
  const lead = verdict.detail ? 'on ' : `only ${side} matches `;
  return ['bad', 'Different', lead, element('code', '', ...withSpans(text))];
}
