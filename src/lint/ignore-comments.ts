/** The comments `regex-equiv-ignore` and `regex-equiv-ignore-file`, each with an optional list of rules. */
import type { Range, Site, SourceFile } from '../sources/source-file.js';

const DIRECTIVE = /^[-<!/*#\s]*regex-equiv-ignore(-file)?(?![\w-])(.*)/;
/** Habits from other linters, such as `regex-equiv-ignore-next-line`. */
const NEAR_MISS = /^[-<!/*#\s]*(regex-equiv(?:-(?:ignore|disable|skip)|:? (?:ignore|disable)\b)[\w-]*)/i;
const WHOLE_FILE = 0;
const EVERY_RULE = '*';

export class IgnoreComments {
  /** For each file, `line rule` for each rule that is off on a line. */
  private readonly files = new Map<SourceFile, Set<string>>();

  /** Returns a message for each comment that is mistaken, with its offset. */
  add(file: SourceFile, comments: readonly Range[], rules: readonly string[]): [string, number][] {
    const mistakes: [string, number][] = [];
    for (const [start, end] of comments) {
      const text = file.text.slice(start, end);
      const found = DIRECTIVE.exec(text);
      const miss = found ? undefined : NEAR_MISS.exec(text)?.[1];
      if (miss) {
        const advice = 'Write regex-equiv-ignore, for this line or the next, or regex-equiv-ignore-file.';
        mistakes.push([`'${miss}' has no effect. ${advice}`, start]);
      }
      if (!found) continue;
      const names = found[2].replace(/(?:--|\*\/).*/, '').match(/[^\s,:]+/g) ?? [EVERY_RULE];
      const off = this.files.get(file) ?? new Set();
      const line = found[1] ? WHOLE_FILE : targetOf(file, start, end);
      for (const name of names) off.add(`${line} ${name}`);
      this.files.set(file, off);
      const stranger = names.find((name) => name !== EVERY_RULE && !rules.includes(name));
      if (stranger) {
        mistakes.push([
          `This ignore comment names '${stranger}', which is no rule. Put -- before a reason.`,
          start,
        ]);
      }
    }
    return mistakes;
  }

  /** With no rule: whether all of them are off. */
  covers({ file, start }: Site, rule = EVERY_RULE): boolean {
    const off = this.files.get(file);
    const isOff = (line: number): boolean => off!.has(`${line} ${rule}`) || off!.has(`${line} ${EVERY_RULE}`);
    return off !== undefined && (isOff(WHOLE_FILE) || isOff(file.lineOf(start)));
  }
}

/** A comment that shares its line with code is about that line; any other is about the next one that is not blank. */
function targetOf(file: SourceFile, start: number, end: number): number {
  let line = file.lineOf(end);
  const around =
    file.text.slice(file.line(file.lineOf(start))[0], start) + file.text.slice(end, file.line(line)[1]);
  if (/[^\s{}]/.test(around)) return line;
  do line++;
  while (line < file.lineCount && file.text.slice(...file.line(line)).trim() === '');
  return line;
}
