/** Java, through the reader that lint uses. */
import type { SyntaxNode } from '@lezer/common';
import { partsOf } from '../code/tree.js';
import { parseJava, patternsInJava } from '../java/patterns.js';
import type { JavaUnit } from '../java/unit.js';
import { onlyMethodOf } from '../occurrence.js';
import { SourceFile } from '../source-file.js';
import type { SnippetLanguage } from './language.js';

/** The methods of `String` whose first argument is a pattern. */
const TAKES_PATTERN = /^(?:matches|replaceAll|replaceFirst|split)$/;

export const JAVA: SnippetLanguage = {
  name: 'Java',
  // The inside of a string has no quote without a backslash.
  isCode: (text) => /"|^\s*(?:[a-z.]{0,30}Pattern\.(?:compile|matches)) *\(/.test(text.replace(/\\[^]/g, '')),
  quoted: (text) => `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`,
  read(code, isRoute) {
    const bare = code.trim().replace(/[,;]$/, '');
    // As statements, as members, or as the annotation of a field.
    const unit = [
      `class C { void m() { ${bare}\n; } }`,
      `class C { ${bare}\n; }`,
      `class C { ${bare}\nint field; }`,
    ]
      .map((text) => parseJava(new SourceFile('', text)))
      .find((parsed) => parsed.isValid);
    if (!unit) return [];
    const { occurrences } = patternsInJava(unit);
    if (occurrences.length > 0 && !isRoute)
      return occurrences.map(({ spec, uses }) => ({
        source: spec.source,
        flags: spec.flags || undefined,
        method: onlyMethodOf({ uses }),
      }));
    const value = valueOf(unit, isRoute);
    const source = value && unit.string(value);
    const called =
      value?.parent?.name === 'ArgumentList' && !isRoute ? value.parent.parent!.getChild('MethodName') : null;
    const method = called ? (unit.textOf(called) === 'matches' ? 'whole' : 'search') : undefined;
    return source === undefined ? [] : [{ source, method }];
  },
};

/** The expression that the last statement declares or is, or the pattern that it passes to a method. */
function valueOf(unit: JavaUnit, isRoute: boolean): SyntaxNode | undefined {
  const [annotation] = unit.all('Annotation');
  if (annotation) {
    const values = unit.valuesOf(annotation);
    const paths = values.get('value') ?? values.get('path');
    return isRoute && paths?.length === 1 ? paths[0] : undefined;
  }
  const calls = unit.all('MethodInvocation');
  if (calls.length > 0) {
    const [call, ...others] = calls.filter((each) =>
      TAKES_PATTERN.test(unit.textOf(each.getChild('MethodName')!)),
    );
    return call && others.length === 0 ? partsOf(call.getChild('ArgumentList'))[0] : undefined;
  }
  const holders = [...unit.all('VariableDeclarator'), ...unit.all('ExpressionStatement')];
  const value = partsOf(holders.sort((a, b) => a.from - b.from).at(-1) ?? null).at(-1);
  const isAssigned = value?.name === 'AssignmentExpression' && unit.textOf(partsOf(value)[1]) === '=';
  return isAssigned ? partsOf(value).at(-1) : value;
}
