/** Terminal colours, or none. A report takes a `Style` and never asks where it will be shown. */

type Paint = (text: string) => string;

export interface Style {
  readonly good: Paint;
  readonly bad: Paint;
  readonly warn: Paint;
  readonly strong: Paint;
  readonly faint: Paint;
}

const same: Paint = (text) => text;
const ansi =
  (on: number, off: number): Paint =>
  (text) =>
    `\x1b[${on}m${text}\x1b[${off}m`;

export const PLAIN: Style = { good: same, bad: same, warn: same, strong: same, faint: same };

export const COLOURED: Style = {
  good: ansi(32, 39),
  bad: ansi(31, 39),
  warn: ansi(33, 39),
  strong: ansi(1, 22),
  faint: ansi(2, 22),
};
