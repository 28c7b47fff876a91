/** Parses a Java file, and finds its patterns. Only this module loads the Java parser. */
import type { SyntaxNode } from '@lezer/common';
import type * as Lezer from '@lezer/java';
import { Flag } from '../../dialects/java/flags.js';
import { type Occurrence, occurrenceAt, type Reading, type Usage } from '../occurrence.js';
import type { Range, SourceFile } from '../source-file.js';
import { JavaUnit, partsOf } from './unit.js';

const PATTERN = 'java.util.regex.Pattern';
const CONSTRAINT = /^(?:javax|jakarta)\.validation\.constraints\.Pattern$/;
const LIST_MAKERS = /^(?:of|asList|listOf|newArrayList)$/;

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

export function patternsInJava(unit: JavaUnit): Reading {
  const { file } = unit;
  const occurrences: Occurrence[] = [];
  const add = (text: SyntaxNode | undefined, flags: unknown, usage: Usage): void => {
    const source = text && unit.string(text);
    if (source === undefined || typeof flags !== 'number' || text!.parent!.getChild('⚠')) return;
    const origin = (unit.definitionOf(text!) ?? text!).from;
    const spec = { source, flags, dialect: 'java' } as const;
    occurrences.push(occurrenceAt(file, [text!.from, text!.to], spec, { ...usage, origin }));
  };

  for (const call of unit.all('MethodInvocation')) {
    const method = methodOfPattern(unit, call);
    const [text, flags] = method ? partsOf(call.getChild('ArgumentList')) : [];
    if (method === 'compile') add(text, flags ? unit.constant(flags) : 0, { list: listOf(unit, call) });
    else if (method === 'matches') add(text, 0, { use: 'whole' });
  }
  for (const annotation of unit.all('Annotation')) {
    const name = unit.nameOf(partsOf(annotation)[0]);
    if (name !== 'Pattern' && !CONSTRAINT.test(name)) continue;
    const values = unit.valuesOf(annotation);
    const flags = (values.get('flags') ?? []).map((flag) => flagNamed(unit.nameOf(flag)));
    const bits = flags.every((flag) => flag !== undefined) ? flags.reduce((a, b) => a | b, 0) : undefined;
    add(values.get('regexp')?.[0], bits, { use: 'whole' });
  }

  const comments = [...unit.all('LineComment'), ...unit.all('BlockComment')];
  const doubts = unit
    .all('⚠')
    .slice(0, 1)
    .map(({ from, to }) => ({
      site: { file, start: from, end: to, pattern: '' },
      code: 'PARSE',
      message: 'Cannot parse this line as Java, so patterns near it may have been missed',
    }));
  return {
    occurrences: occurrences.sort((a, b) => a.start - b.start),
    comments: comments.map(({ from, to }): Range => [from, to]),
    doubts: file.text.includes('Pattern') ? doubts : [],
  };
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
