/** The relation as two shapes, with examples in each region. The styles place the shapes for each relation. */
import type { Mode } from '../../../ir/program.js';
import { type Answer, isRefusal, type Region, type Verdict } from '../protocol.js';
import { badge, type Child, element, exampleButton, find, setBusy, withSpans } from './dom.js';
import { relationText } from './verdict-cards.js';

const REGION_NAMES: Readonly<Record<Region, string>> = { onlyA: 'only a', both: 'both', onlyB: 'only b' };

const REGIONS: Readonly<Record<Answer['relation'], readonly Region[]>> = {
  equivalent: ['both'],
  subset: ['both', 'onlyB'],
  superset: ['onlyA', 'both'],
  overlap: ['onlyA', 'both', 'onlyB'],
  disjoint: ['onlyA', 'onlyB'],
  different: ['onlyA', 'onlyB'],
};

const LIMIT_HINT = ' The page has no such options; the command and the library do.';

export class RelationView {
  private readonly body = find('#relation');
  private readonly heading = find('#relation-heading');

  constructor(private readonly onPick: (input: string) => void) {}

  wait(mode: Mode): void {
    find('#relation-mode').textContent = mode;
    setBusy(this.body, true);
    setBusy(this.heading, true);
  }

  show(verdict: Verdict | undefined, why = ''): void {
    const answer = isRefusal(verdict) ? undefined : verdict;
    this.heading.textContent = answer ? relationText(answer) : 'no verdict';
    const reason = isRefusal(verdict) ? verdict.reason + (verdict.code === 'LIMIT' ? LIMIT_HINT : '') : why;
    this.body.replaceChildren(...(answer ? this.partsOf(answer) : [element('p', 'blank', reason)]));
    setBusy(this.body, false);
    setBusy(this.heading, false);
  }

  private partsOf(answer: Answer): Child[] {
    const { relation, regions, detail } = answer;
    const known = relation !== 'different';
    const shapes = known ? ['a', 'b'].map((side) => element('div', `shape ${side}`, badge(side))) : [];
    const filled = REGIONS[relation].filter((region) => known || regions[region].length > 0);
    const parts = [
      element(
        'div',
        `euler ${relation}`,
        ...shapes,
        ...filled.map((region) => this.regionOf(answer, region)),
      ),
    ];
    if (!known) parts.push(element('p', 'note', 'How else they relate is not known.'));
    if (detail) {
      const lines = detail.lines.map((line) => line.trimStart()).join('\n');
      const summary = element('p', '', `In replace and exec, ${detail.summary}:`);
      parts.push(element('div', 'exec', summary, element('pre', '', ...withSpans(lines))));
    }
    return parts;
  }

  private regionOf({ relation, regions }: Answer, region: Region): HTMLElement {
    // Only equivalent patterns can lack an example without proof that there is none.
    const never = `${relation === 'subset' ? 'a' : 'b'} never matches`;
    const none = element('span', 'note', relation === 'equivalent' ? 'no match found' : never);
    const examples = regions[region].map((example) => exampleButton(example, this.onPick));
    const name = element('h3', '', REGION_NAMES[region]);
    return element('div', `region ${region}`, name, ...(examples.length > 0 ? examples : [none]));
  }
}
