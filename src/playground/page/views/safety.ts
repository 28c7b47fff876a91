/** The page's first answer: whether b can stand wherever a did. */
import { isRefusal, type Refusal, type Safety } from '../protocol.js';
import { element, find, setBusy, withSpans } from './dom.js';

export class SafetyView {
  private readonly body = find('#safety');

  wait(): void {
    setBusy(this.body, true);
  }

  /** A string says what stands in the way of an answer. */
  show(safety: Safety | Refusal | string): void {
    const [tone, word, sentence, evidence = []] = wordsOf(safety);
    const lines = evidence.map((line) => line.slice(2)).join('\n');
    this.body.replaceChildren(
      element('p', '', element('strong', tone, word), ` ${sentence}`),
      ...(lines ? [element('pre', '', ...withSpans(lines))] : []),
    );
    setBusy(this.body, false);
  }
}

function wordsOf(
  safety: Safety | Refusal | string,
): [tone: string, word: string, sentence: string, evidence?: readonly string[]] {
  if (typeof safety === 'string') return ['none', 'No verdict:', `${safety}.`];
  if (isRefusal(safety))
    return [
      'none',
      'No verdict:',
      safety.code === 'LIMIT' ? 'this is beyond the page’s limit.' : safety.reason,
    ];
  const { safe, summary, evidence } = safety;
  return [
    safe ? 'good' : 'bad',
    safe ? 'Safe to replace a with b:' : 'Not safe to replace a with b:',
    `${summary}.`,
    evidence,
  ];
}
