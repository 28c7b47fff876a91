import { printable } from '../printable.js';
import { printJson, printLines } from './output.js';

/** Prints a RegExp as a literal. JSON has no RegExp, so there it is `{ source, flags }`, which is a pattern too. */
export function printRegExp(regexp: RegExp, json: boolean | undefined): void {
  if (json) return printJson({ source: regexp.source, flags: regexp.flags });
  // An escape of an invisible character must mean that character here too.
  const byCodePoint = /[uv]/.test(regexp.flags);
  const literal = String(regexp).replace(
    byCodePoint ? /\\?([^])/gu : /\\?([^])/g,
    (token, character: string) => {
      const shown = printable(character);
      return shown === character ? token : shown;
    },
  );
  printLines([literal]);
}
