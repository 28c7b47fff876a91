/** Files that hold one pattern each. */
import { readFileSync, statSync } from 'node:fs';
import { parseLiteral } from '../dialects/js/literal.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { printable } from '../printable.js';
import { decode } from '../sources/decode.js';
import { Unreadable, withoutFileMarks } from '../sources/source-file.js';
import type { Typed } from '../sources/typed.js';
import { UsageError } from './output.js';

const FILE_NAME = /^[\w./-]*\w\.(?:txt|re|regexp?|pattern)$/;
/** The flag under which a pattern is written over several lines, inline and as it is given. An int may hold it. */
const VERBOSE = { inline: /^\s*\(\?[a-zA-Z]*x/, given: /x|COMMENTS|VERBOSE|\bX\b|^[1-9]/ };

/** What to say of an argument that was read as a pattern, if it may name a file. */
export function fileNameWarning(argument: string): string | undefined {
  if (argument === '-') return 'It is read as the pattern /-/, not as standard input. For that, add --files.';
  if (!FILE_NAME.test(argument) && !isFile(argument)) return undefined;
  return `${printable(argument)} is read as a pattern, not as the name of a file. To read the file, add --files.`;
}

/** A pipe counts too, as from `<(command)`. */
function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The text of a file, or of standard input for `-`, with `\n` for its line endings and none around it. */
export function patternInFile(name: string, { flags, dialect, literal, raw }: Omit<Typed, 'text'>): string {
  const shown = name === '-' ? 'Standard input' : name;
  const lines = withoutFileMarks(decoded(name, shown)).split(/\r\n?|\n/);
  const isFilled = (line: string): boolean => line.trim() !== '';
  const filled = lines.slice(lines.findIndex(isFilled), lines.findLastIndex(isFilled) + 1);
  if (filled.length === 0) throw new UsageError(`${shown} holds no pattern.`);
  const text = filled.join('\n');
  if (raw || literal) return text;

  const isVerbose = dialect !== 'js' && (VERBOSE.inline.test(text) || VERBOSE.given.test(flags));
  if (filled.length > 1 && !isVerbose) {
    throw new UsageError(
      `${shown} has ${filled.length} lines, and --files takes one pattern from each file. ` +
        'If the line breaks are part of it, add --raw; for a list of patterns, use lint.',
    );
  }
  // Blanks around a bare source are part of it, as for `grep -f`.
  return isRouteDialect(dialect) || (dialect === 'js' && parseLiteral(text.trim())) ? text.trim() : text;
}

function decoded(name: string, shown: string): string {
  try {
    const text = decode(readFileSync(name === '-' ? 0 : name));
    if (text === undefined) throw new UsageError(`${shown} is a binary file.`);
    return text;
  } catch (error) {
    throw error instanceof Unreadable ? new UsageError(`${shown}: ${error.message}`) : error;
  }
}
