/** All that answers the question of how two patterns relate: their errors, the cards and the picture. */
import type { Dialect } from '../../../dialects/index.js';
import { type Mode, MODES } from '../../../ir/program.js';
import type { Side } from '../../../proof/pair.js';
import { isRefusal, type Reading, type Verdict } from '../protocol.js';
import { type Question, SIDES, type State } from '../state.js';
import { find } from './dom.js';
import { PatternFields } from './pattern-fields.js';
import { RelationView } from './relation.js';
import { SafetyView } from './safety.js';
import { relationText, VerdictCards } from './verdict-cards.js';

export class ComparisonView {
  private readonly fields: Readonly<Record<Side, PatternFields>>;
  private readonly cards: VerdictCards;
  private readonly relation: RelationView;
  readonly safety = new SafetyView();
  private readonly literal = find<HTMLInputElement>('#literal');
  private readonly captures = find<HTMLInputElement>('#captures');
  private mode: Mode = MODES[0];
  private readings: Readonly<Record<Side, Reading>> | undefined;

  constructor(
    dialects: readonly Dialect[],
    change: (changes: Partial<State>) => void,
    onPick: (input: string) => void,
  ) {
    this.fields = {
      a: new PatternFields('a', dialects, (a) => change({ a })),
      b: new PatternFields('b', dialects, (b) => change({ b })),
    };
    this.cards = new VerdictCards((mode) => change({ mode }));
    this.relation = new RelationView(onPick);
    this.literal.addEventListener('change', () => {
      const reading = this.literal.checked ? 'literal' : undefined;
      const [a, b] = SIDES.map((side) => ({ ...this.fields[side].entry, reading }) as const);
      change({ a, b });
    });
    this.captures.addEventListener('change', () => change({ captures: this.captures.checked }));
  }

  fill(question: Question): void {
    for (const side of SIDES) this.fields[side].fill(question[side]);
    this.cards.choose(question.mode);
    this.captures.checked = question.captures;
  }

  wait(question: Question): void {
    const { mode } = question;
    const asCode = SIDES.filter((side) => question[side].reading === 'literal');
    this.literal.checked = asCode.length === SIDES.length;
    this.literal.indeterminate = asCode.length === 1;
    for (const side of SIDES) this.fields[side].reading = question[side].reading;
    this.mode = mode;
    this.safety.wait();
    this.cards.wait();
    this.relation.wait(mode);
    find('#captures-option').hidden = mode !== 'exec';
  }

  showReadings(readings: Readonly<Record<Side, Reading>>): void {
    this.readings = readings;
    for (const side of SIDES) this.fields[side].show(readings[side]);
    const refused = SIDES.find((side) => readings[side].refusal);
    if (refused)
      this.showNothing(`see the error in ${refused}`, `The picture waits for a usable pattern ${refused}.`);
  }

  showVerdict(mode: Mode, verdict: Verdict): void {
    this.cards.show(mode, verdict);
    if (mode !== this.mode) return;
    this.relation.show(verdict);
    if (isRefusal(verdict)) for (const side of SIDES) this.fields[side].show(this.readings![side], verdict);
    find('#announcement').textContent =
      `Mode ${mode}: ${isRefusal(verdict) ? 'no verdict' : relationText(verdict)}.`;
  }

  showNothing(brief: string, sentence: string): void {
    this.safety.show(brief);
    for (const mode of MODES) this.cards.show(mode, undefined, brief);
    this.relation.show(undefined, sentence);
    find('#announcement').textContent = '';
  }
}
