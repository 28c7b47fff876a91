/** The fields of one pattern, with its error under the offending character. */
import type { Dialect } from '../../../dialects/index.js';
import { DIALECT_TITLES } from '../../../dialects/titles.js';
import type { Side } from '../../../proof/pair.js';
import type { FieldPlace, Reading, Refusal } from '../protocol.js';
import type { Entry } from '../state.js';
import { badge, element, find, setAttributes } from './dom.js';

const AS_TYPED = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off' };

/** A text area over a copy of its text. The copy gives it its height, and can carry a mark. */
class MarkedField {
  private readonly area = element('textarea', '');
  private readonly copy = element('div', 'copy');
  readonly box: HTMLElement;
  /** A text area turns `\r` into `\n`, so what it was given is kept until it is edited. */
  private text = '';

  constructor(field: FieldPlace['field'], attributes: Readonly<Record<string, string>>, onInput: () => void) {
    this.box = element('div', `field ${field}`, this.copy, this.area);
    this.copy.setAttribute('aria-hidden', 'true');
    setAttributes(this.area, { ...AS_TYPED, ...attributes });
    this.area.addEventListener('input', () => {
      this.text = this.area.value;
      this.mark(undefined);
      onInput();
    });
    // A line break is hard to see in a pattern, so it takes Shift.
    this.area.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) event.preventDefault();
    });
  }

  get value(): string {
    return this.text;
  }

  set value(text: string) {
    this.area.value = this.text = text;
    this.mark(undefined);
  }

  mark(offset: number | undefined): void {
    this.area.setAttribute('aria-invalid', String(offset !== undefined));
    // The space gives a last empty line its height, and an error at the end its place.
    const text = `${this.text} `;
    if (offset === undefined) return this.copy.replaceChildren(text);
    const [character = ''] = text.slice(offset, offset + 2);
    const culprit = element('span', 'culprit', character);
    this.copy.replaceChildren(text.slice(0, offset), culprit, text.slice(offset + character.length));
  }
}

export class PatternFields {
  private readonly fields: Readonly<Record<FieldPlace['field'], MarkedField>>;
  private readonly dialect = element('select', '');
  private readonly message = element('p', 'message');
  private readonly warnings = element('div', 'warnings');
  reading: Entry['reading'];

  constructor(
    private readonly side: Side,
    dialects: readonly Dialect[],
    private readonly onChange: (entry: Entry) => void,
  ) {
    const changed = (): void => {
      // Insisting on one text says nothing of the next.
      if (this.reading === 'raw') this.reading = undefined;
      onChange(this.entry);
    };
    const field = (name: FieldPlace['field'], label: string, placeholder: string): MarkedField => {
      const described = { 'aria-label': label, 'aria-describedby': `message-${side}` };
      return new MarkedField(name, { id: `${name}-${side}`, placeholder, ...described }, changed);
    };
    const source = field('source', `Pattern ${side}`, 'the empty pattern');
    const flags = field('flags', `Flags of ${side}`, 'flags');
    this.fields = { source, flags };
    setAttributes(this.message, { id: `message-${side}`, 'aria-live': 'polite' });
    setAttributes(this.dialect, { id: `dialect-${side}`, 'aria-label': `Dialect of ${side}` });
    this.dialect.append(...dialects.map((name) => new Option(DIALECT_TITLES[name], name)));
    this.dialect.addEventListener('change', changed);
    find(`#pattern-${side}`).append(
      badge(side),
      source.box,
      this.message,
      this.warnings,
      flags.box,
      this.dialect,
    );
  }

  get entry(): Entry {
    const { fields, dialect, reading } = this;
    return {
      source: fields.source.value,
      flags: fields.flags.value,
      dialect: dialect.value as Dialect,
      reading,
    };
  }

  fill({ source, flags, dialect, reading }: Entry): void {
    this.reading = reading;
    this.fields.source.value = source;
    this.fields.flags.value = flags;
    this.dialect.value = dialect;
  }

  /** `ofMode` is a refusal of the chosen mode, which shows here if it points into this pattern. */
  show({ note = '', refusal, warnings, offers }: Reading, ofMode?: Refusal): void {
    const shown =
      refusal ?? (ofMode?.code === 'UNSUPPORTED' && ofMode.places[this.side] ? ofMode : undefined);
    const place = shown?.places[this.side];
    for (const [name, field] of Object.entries(this.fields)) {
      field.mark(place?.field === name ? place.offset : undefined);
    }
    const where = place
      ? [element('span', 'unseen', `At offset ${place.offset} of the ${place.field}: `)]
      : [];
    this.message.classList.toggle('error', shown !== undefined);
    this.message.replaceChildren(...where, shown?.reason ?? note);
    const buttons = offers.map(({ label, entry }) => {
      const button = element('button', '', label);
      button.addEventListener('click', () => {
        this.fill(entry);
        this.onChange(entry);
      });
      return button;
    });
    this.warnings.replaceChildren(...warnings.map((warning) => element('p', '', warning)), ...buttons);
  }
}
