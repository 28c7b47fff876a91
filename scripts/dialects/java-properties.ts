/** The names that `\p{…}` takes in Java, which has no way to list them. Scripts and blocks it can list. */

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Case-sensitive, and with no prefix needed. */
export const GENERAL_PROPERTIES = words(`
  L Lu Ll Lt Lm Lo LC LD M Mn Me Mc N Nd Nl No Z Zs Zl Zp C Cc Cf Co Cs Cn P Pd Ps Pe Pc Po Pi Pf S Sm Sc Sk So all
  javaLowerCase javaUpperCase javaTitleCase javaAlphabetic javaIdeographic javaDigit javaDefined javaLetter
  javaLetterOrDigit javaJavaIdentifierStart javaJavaIdentifierPart javaUnicodeIdentifierStart
  javaUnicodeIdentifierPart javaIdentifierIgnorable javaSpaceChar javaWhitespace javaISOControl javaMirrored`);

/** In any case, after `Is`. */
export const BINARY_PROPERTIES = words(`
  Alphabetic Assigned Control HexDigit Hex_Digit Ideographic JoinControl Join_Control Letter Lowercase Uppercase
  Titlecase NoncharacterCodePoint Noncharacter_Code_Point Punctuation WhiteSpace White_Space Word`);

/** The same, on JDK 25 only. */
export const EMOJI_PROPERTIES = words(
  'Emoji Emoji_Presentation Emoji_Modifier Emoji_Modifier_Base Emoji_Component Extended_Pictographic',
);

/** ASCII as they stand; Unicode after `Is` or under `UNICODE_CHARACTER_CLASS`. */
export const POSIX_PROPERTIES = words(
  'Alpha Lower Upper Space Punct XDigit Alnum Cntrl Digit Blank Graph Print',
);
