/** Parses a Java file, and finds its patterns. Only this module loads the Java parser. */
import type { SyntaxNode } from '@lezer/common';
import type * as Lezer from '@lezer/java';
import type { Dialect } from '../../dialects/index.js';
import { Flag } from '../../dialects/java/flags.js';
import { isBroken, nodesIn, partsOf, rangeOf } from '../code/tree.js';
import { Uses } from '../code/uses.js';
import {
  BUILT_AT_RUN_TIME,
  type Literal,
  type Occurrence,
  occurrenceAt,
  type Reading,
  type Unread,
  type Usage,
  type Use,
} from '../occurrence.js';
import { lostEscapesOf } from '../lost-escapes.js';
import type { SourceFile } from '../source-file.js';
import { literalValue } from './literals.js';
import { JavaUnit } from './unit.js';
import { LIST_MAKERS, stepInJava, useOfStringMethod } from './uses.js';

const PATTERN = 'java.util.regex.Pattern';
const CONSTRAINT = /^(?:javax|jakarta)\.validation\.constraints\.Pattern$/;

const MODULE_WORDS = /\b(?:module|open|opens|requires|transitive|exports|to|uses|provides|with)\b/g;
const INNER_TYPES = /<[\w\s$.,?&[\]@]*>(?=[\w\s$.,?&[\]@]*>)/g;
const MAX_TYPE_DEPTH = 10;

export function parseJava(file: SourceFile): JavaUnit {
  const { parser } = require('@lezer/java') as typeof Lezer;
  return new JavaUnit(file, parser.parse(withinGrammar(file.text)), flagNamed);
}

/**
 * The parser's grammar takes the `>>` of nested type arguments for a shift, and reserves the words of a module
 * declaration everywhere. This hides both. Every offset stays, and all text is read from the original.
 */
function withinGrammar(text: string): string {
  let masked = text.replace(MODULE_WORDS, (word) => word.slice(0, -1) + word.slice(-1).toUpperCase());
  for (let depth = 0, before; masked !== before && depth < MAX_TYPE_DEPTH; depth++) {
    before = masked;
    masked = masked.replace(INNER_TYPES, (types) => types.replace(/\S/g, ' '));
  }
  return masked;
}

/** Without a `dialect` from the build file, the code may run on any JDK. */
export function patternsInJava(unit: JavaUnit, dialect?: Dialect): Reading {
  const uses = new Uses(unit, ['Identifier', 'Definition'], (node) => stepInJava(unit, node));
  const occurrences: Occurrence[] = [];
  const passedOver: string[] = [];
  const unread: Unread[] = [];
  const seen: SyntaxNode[] = [];
  const add = (
    text: SyntaxNode | undefined,
    flags: unknown,
    value: SyntaxNode | Use,
    usage?: Usage,
  ): void => {
    if (!text || isBroken(text.parent!)) return;
    seen.push(text.parent!.name === 'ElementValuePair' ? text.parent!.parent! : text.parent!);
    const source = unit.string(text);
    if (source === undefined || typeof flags !== 'number')
      return void unread.push({ range: rangeOf(text.parent!), what: BUILT_AT_RUN_TIME });
    const literals = nodesIn(text).flatMap((node): Literal[] => {
      const value = node.name === 'StringLiteral' && literalValue(node.name, unit.textOf(node));
      return typeof value === 'string' ? [{ range: rangeOf(node), value, raw: false }] : [];
    });
    occurrences.push(
      occurrenceAt(
        unit.file,
        rangeOf(text),
        { source, flags, dialect: dialect ?? 'java' },
        {
          ...uses.of(text, value),
          ...usage,
          origin: (unit.definitionOf(text) ?? text).from,
          assumed: dialect ? undefined : ['version'],
          literals,
          lostEscapes: [
            ...new Set(
              literals.flatMap(({ range }) => lostEscapesOf(unit.file.text.slice(...range), /^\\[b1-7]$/)),
            ),
          ],
        },
      ),
    );
  };

  for (const call of unit.all('MethodInvocation')) {
    const method = methodOfPattern(unit, call);
    const use = method ? undefined : useOfStringMethod(unit, call);
    const [text, flags] = method || use ? partsOf(call.getChild('ArgumentList')) : [];
    if (method === 'compile') add(text, flags ? unit.constant(flags) : 0, call, { list: listOf(unit, call) });
    else if (method === 'matches') add(text, 0, 'whole');
    else if (use === 'unsure') passedOver.push('calls of split or matches on what may be no String');
    else if (use) add(text, 0, use, { unknownToVersion1: true });
  }
  for (const annotation of unit.all('Annotation')) {
    const name = unit.nameOf(partsOf(annotation)[0]);
    if (name !== 'Pattern' && !CONSTRAINT.test(name)) continue;
    const values = unit.valuesOf(annotation);
    const flags = (values.get('flags') ?? []).map((flag) => flagNamed(unit.nameOf(flag)));
    const bits = flags.every((flag) => flag !== undefined) ? flags.reduce((a, b) => a | b, 0) : undefined;
    add(values.get('regexp')?.[0], bits, 'whole');
  }
  return unit.readingOf(
    { occurrences, passedOver, unread },
    'Java',
    /\bPattern\.(?:compile|matches) *\(|@Pattern *\(/g,
    seen,
  );
}

function flagNamed(name: string): number | undefined {
  const bare = name.replace(/^(?:[a-z.]*Pattern\.)?(?:Flag\.)?/, '');
  return Object.hasOwn(Flag, bare) ? Flag[bare as keyof typeof Flag] : undefined;
}

/** The name of the method, if this calls a static one of the JDK's `Pattern`. */
function methodOfPattern(unit: JavaUnit, call: SyntaxNode): string | undefined {
  const { imports } = unit;
  const name = call.getChild('MethodName');
  const method = name && unit.textOf(name);
  if (method !== 'compile' && method !== 'matches') return undefined;
  const first = call.firstChild!;
  if (first.name === 'MethodName') {
    const isImported = imports.includes(`${PATTERN}.${method}`) || imports.includes(`${PATTERN}.*`);
    const isOwn = (declaration: SyntaxNode): boolean =>
      unit.textOf(declaration.getChild('Definition') ?? declaration) === method;
    return isImported && !unit.all('MethodDeclaration').some(isOwn) ? method : undefined;
  }
  const owner = unit.nameOf(first);
  // Other engines, such as RE2/J, call their class `Pattern` too.
  const isOther = imports.some((path) => path.endsWith('.Pattern') && path !== PATTERN);
  return owner === PATTERN || (owner === 'Pattern' && !isOther) ? method : undefined;
}

function listOf(unit: JavaUnit, call: SyntaxNode): number | undefined {
  const parent = call.parent!;
  const maker = parent.name === 'ArgumentList' && parent.parent!.getChild('MethodName');
  const isList = maker ? LIST_MAKERS.test(unit.textOf(maker)) : parent.name === 'ArrayInitializer';
  return isList ? parent.from : undefined;
}
