/** What a line typed into the REPL asks for. People type JavaScript, shell commands and other REPLs' commands too. */
import { parseLiteral } from '../../dialects/js/literal.js';
import { UsageError } from '../output.js';

export type Line =
  | { readonly kind: 'command'; readonly name: string; readonly rest: string }
  | { readonly kind: 'name'; readonly name: string; readonly pattern: string }
  | { readonly kind: 'compare'; readonly sides: readonly [string, string] }
  | { readonly kind: 'describe'; readonly pattern: string };

export interface Vocabulary {
  readonly commands: ReadonlySet<string>;
  readonly names: { has(name: string): boolean };
  /** Whether patterns are routes, whose slashes make no literal. */
  readonly isRoute: boolean;
}

const ALIASES = new Map([
  ...['q', 'exit'].map((word) => [word, 'quit'] as const),
  ...['h', '?'].map((word) => [word, 'help'] as const),
  ...['exec', 'match', 'matches', 'matchRoute'].map((word) => [word, 'test'] as const),
  ...['areEquivalent', 'findDifference', 'isSubset'].map((word) => [word, 'compare'] as const),
  ['checkRewrite', 'safe'],
  ['speedUp', 'complexity'],
]);

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const LITERAL = String.raw`/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+/[a-z]*`;
const ARGUMENTS = String.raw`\((?:${STRING}|[^"')])*\)`;
const CONSTRUCTOR = `(?:new +)?RegExp${ARGUMENTS}`;
/** Such as `re.compile("a", re.I)` and `preg_match('/a/', $s)`. */
const PASTED_CALL = String.raw`(?:\w+:)?(?:\w+\.|preg_)\w+${ARGUMENTS}`;
const NAME = String.raw`[A-Za-z_]\w*`;

const WORD = new RegExp(
  String.raw`(?:${LITERAL}|${STRING}|${CONSTRUCTOR}|${PASTED_CALL})(?=,?(?:\s|$)|,[/"'])|\S+`,
  'g',
);
const FIRST_OPERAND = new RegExp(`^(?:${LITERAL}|${CONSTRUCTOR}|${NAME})`);
const DECLARATION = new RegExp(
  String.raw`^(?:(?:export +)?(?:const|let|var) +)?(${NAME})(?:: *RegExp)?\s*=(?![=~>])\s*(.+)$`,
  's',
);
const STRING_FIRST = new RegExp(
  String.raw`^(${STRING})(?:\.(?:match|matchAll|search)\((.+)\)|\s*=~\s*(.+?));?$`,
  's',
);
const CALL_OR_WORD = new RegExp(String.raw`^(?:${STRING})?[\w.]+(?:\(|\s+)(.+)$`, 's');
export const IS_STRING = new RegExp(`^(?:${STRING})$`, 's');
export const IS_CONSTRUCTOR = new RegExp(`^${CONSTRUCTOR}$`, 's');

export function parseLine(line: string, vocabulary: Vocabulary): Line {
  const command = commandIn(line, vocabulary);
  if (command) return command;
  const declared = DECLARATION.exec(line);
  if (declared)
    return { kind: 'name', name: declared[1], pattern: withoutSemicolon(declared[2], vocabulary) };
  const asked = withOperator(line, vocabulary);
  if (asked) return asked;
  const sides = sidesOf(line, vocabulary);
  if (sides) return { kind: 'compare', sides };
  const pattern = withoutSemicolon(line, vocabulary);
  if (isWhole(pattern, vocabulary) || !seemsCommand(line, vocabulary)) return { kind: 'describe', pattern };
  throw new UsageError(
    'This is no form that the REPL knows; :help lists them. If it is a pattern, put slashes around it.',
  );
}

/** A call or a word with a literal or a name after it, as in `explain /a/` and `"a-b".replace(/-/g, "")`. */
function seemsCommand(line: string, vocabulary: Vocabulary): boolean {
  const [, rest] = CALL_OR_WORD.exec(line) ?? [];
  const [operand] = (rest && FIRST_OPERAND.exec(rest)) || [];
  return (
    operand !== undefined && isWhole(operand, vocabulary) && /^(?:[,)\s]|$)/.test(rest.slice(operand.length))
  );
}

/** Without its colon, a command's name must be followed by its arguments, or be no likely pattern. */
function commandIn(line: string, { commands, names }: Vocabulary): Line | undefined {
  const found = /^([:.]|(?:npx +)?regex-equiv +)?([A-Za-z]+|\?)(?:\s+(.*)|\((.*)\);?)?$/s.exec(line);
  if (!found) return undefined;
  const [, prefix, word, spaced, called] = found;
  const name = ALIASES.get(word) ?? word;
  const rest = spaced ?? called ?? '';
  const isEquation = /(?:^|\s)[=!]==?\s/.test(rest);
  if (prefix === ':' && (commands.has(name) || !isEquation)) return { kind: 'command', name, rest };
  if (!commands.has(name) || (word.length === 1 && word !== '?')) return undefined;
  if (prefix) return /^[=!]=/.test(rest) ? undefined : { kind: 'command', name, rest };
  const hasOperand =
    called === undefined ? rest !== '' : /^[/"']/.test(rest) || names.has(rest.split(',')[0]);
  const isMeant = name === 'quit' || name === 'help' ? !rest || commands.has(rest) : hasOperand;
  return isMeant && !isEquation && !rest.startsWith('=') && !names.has(word)
    ? { kind: 'command', name, rest }
    : undefined;
}

/** A line that starts with a literal or a name and goes on is about that pattern, and is no pattern itself. */
function withOperator(line: string, vocabulary: Vocabulary): Line | undefined {
  const [, string, called, matched] = STRING_FIRST.exec(line) ?? [];
  if (string) return { kind: 'command', name: 'test', rest: `${called ?? matched} ${string}` };
  const [first] = FIRST_OPERAND.exec(line) ?? [];
  if (!first || !isWhole(first, vocabulary)) return undefined;
  const rest = line.slice(first.length);
  const [, argument, input] = /^\.(?:test|exec)\((.*)\);?$|^\s+(?:=?~\s+|(?=["']))(.*)$/s.exec(rest) ?? [];
  if ((argument ?? input) !== undefined)
    return { kind: 'command', name: 'test', rest: `${first} ${argument ?? input}` };
  const [, sign, other] = /^\s*([-=]>|[<>]=?|[=,]|vs\s|\s)\s*(.+)$/s.exec(rest) ?? [];
  const second = other && withoutSemicolon(other, vocabulary);
  if (second && isWhole(second, vocabulary)) {
    return /^[-=]>/.test(sign)
      ? { kind: 'command', name: 'safe', rest: `${first} ${second}` }
      : { kind: 'compare', sides: [first, second] };
  }
  if (!/^\s|^\.\w+\(/.test(rest) || /[=!]=/.test(rest)) return undefined;
  throw new UsageError(
    `After ${first}, write == and a pattern, or .test("text"); :help has more. For a pattern with these characters, use slashes.`,
  );
}

/** A pattern can hold `==` too, so a split is preferred where it follows a whole pattern, or has spaces. */
function sidesOf(line: string, vocabulary: Vocabulary): [string, string] | undefined {
  const splits = Array.from(line.matchAll(/(?<=\s)(?:[=!]==|vs)(?=\s)|[=!]=/g), ({ 0: sign, index }) => ({
    sign,
    left: line.slice(0, index),
    right: line.slice(index + sign.length),
  }));
  const whole = (text: string): boolean => isWhole(withoutSemicolon(text.trim(), vocabulary), vocabulary);
  const split =
    splits.find(({ left, right }) => whole(left) && whole(right)) ??
    splits.find(({ left }) => whole(left)) ??
    (line.startsWith('/') && whole(line) && !vocabulary.isRoute
      ? undefined
      : (splits.find(({ left, right }) => /\s$/.test(left) && /^\s|^$/.test(right)) ??
        splits.find(({ sign, left, right }) => sign === '==' || /^\w+!=\w+$/.test(left + sign + right))));
  if (!split) return undefined;
  const [left, right] = [split.left.trim(), withoutSemicolon(split.right.trim(), vocabulary)];
  if (!left || !right) throw new UsageError(`${split.sign} needs a pattern on each side`);
  return [left, right];
}

/** Whether it is plain where this pattern begins and ends. */
function isWhole(text: string, { names }: Vocabulary): boolean {
  return names.has(text) || parseLiteral(text) !== undefined || IS_CONSTRUCTOR.test(text);
}

function withoutSemicolon(text: string, vocabulary: Vocabulary): string {
  return text.endsWith(';') && isWhole(text.slice(0, -1), vocabulary) ? text.slice(0, -1) : text;
}

/** The arguments of a command. A literal or a string may hold spaces, and a comma may follow it or a name. */
export function wordsOf(rest: string, { names }: Vocabulary): string[] {
  return (rest.match(WORD) ?? [])
    .map((word) => (word.endsWith(',') && names.has(word.slice(0, -1)) ? word.slice(0, -1) : word))
    .filter((word) => word !== ',');
}
