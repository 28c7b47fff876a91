/** The values of Java's literals. */

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  b: '\b',
  s: ' ',
  t: '\t',
  n: '\n',
  f: '\f',
  r: '\r',
  '"': '"',
  "'": "'",
  '\\': '\\',
  '\n': '',
};

/** `Character.isWhitespace`, but for line breaks. */
const BLANKS =
  '\t\v\f\x1c\x1d\x1e\x1f \u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000';

/** None for a node that is no literal, or one that the compiler would reject. */
export function literalValue(kind: string, written: string): string | number | undefined {
  switch (kind) {
    case 'StringLiteral':
    case 'CharacterLiteral':
      return unescaped(withUnicode(written).slice(1, -1));
    case 'TextBlock':
      return unescaped(withoutIndent(withUnicode(written).slice(3, -3)));
    case 'IntegerLiteral':
      return Number(written.replace(/_|l$/gi, '').replace(/^0(?=\d)/, '0o'));
    default:
      return undefined;
  }
}

/** The compiler replaces these before it reads any other escape. */
function withUnicode(text: string): string {
  return text.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (all, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : all,
  );
}

function unescaped(text: string): string | undefined {
  let valid = true;
  const value = text.replace(
    /\\(?:([0-3][0-7]{0,2}|[4-7][0-7]?)|([^]))/g,
    (_, octal?: string, letter = '') => {
      const character = octal ? String.fromCharCode(parseInt(octal, 8)) : ESCAPES[letter];
      valid &&= character !== undefined;
      return character ?? '';
    },
  );
  return valid ? value : undefined;
}

/** A text block loses its first line, the indent that its lines share, and blanks at their ends. */
function withoutIndent(block: string): string {
  const lines = block.split(/\r\n?|\n/).slice(1);
  let shared = Infinity;
  lines.forEach((line, i) => {
    let indent = 0;
    while (indent < line.length && BLANKS.includes(line[indent])) indent++;
    if (indent < line.length || i === lines.length - 1) shared = Math.min(shared, indent);
  });
  const trimmed = lines.map((line) => {
    let end = line.length;
    while (end > 0 && BLANKS.includes(line[end - 1])) end--;
    return line.slice(shared, end);
  });
  return trimmed.join('\n');
}
