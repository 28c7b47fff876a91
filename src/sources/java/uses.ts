/** What Java code does with a pattern: with a compiled one, or with a string that it gives to a method of `String`. */
import type { SyntaxNode } from '@lezer/common';
import { enclosing, isSame, partsOf } from '../code/tree.js';
import type { Step } from '../code/uses.js';
import type { Use } from '../occurrence.js';
import type { JavaUnit } from './unit.js';

export const LIST_MAKERS = /^(?:of|asList|listOf|newArrayList)$/;

/** The methods of `Pattern` and of `Matcher`. */
const METHODS: readonly (readonly [Use, RegExp])[] = [
  ['whole', /^(?:matches|asMatchPredicate)$/],
  ['start', /^lookingAt$/],
  ['search', /^(?:find|replace(?:All|First)|results|split\w*|asPredicate)$/],
  ['fragment', /^(?:pattern|toString)$/],
];
const PASSES_ON = /^(?:(?:Parenthesized|Ternary|Cast|ArrayCreation)Expression|ArrayInitializer|ArrayAccess)$/;
const FUNCTION = /^(?:(?:Method|Constructor)Declaration|StaticInitializer)$/;

export function stepInJava(unit: JavaUnit, node: SyntaxNode): Step {
  const parent = node.parent!;
  const isLast = isSame(partsOf(parent).at(-1), node);
  switch (parent.name) {
    case 'FieldAccess':
      return isLast ? { into: parent } : undefined;
    case 'VariableDeclarator':
    case 'ForSpec':
      return node.name === 'Definition' ? undefined : variable(unit, parent.getChild('Definition'));
    case 'AssignmentExpression':
      return isLast ? variable(unit, unit.definitionOf(parent.firstChild!)) : undefined;
    case 'ArgumentList':
      return LIST_MAKERS.test(methodOf(unit, parent.parent!)) ? { into: parent.parent! } : 'fragment';
    case 'BinaryExpression':
      return unit.textOf(partsOf(parent)[1]) === '+' ? 'fragment' : undefined;
    case 'MethodInvocation': {
      const method = methodOf(unit, parent);
      const lambda = parent.getChild('ArgumentList')?.getChild('LambdaExpression');
      const use = METHODS.find(([, names]) => names.test(method))?.[0];
      if (use) return use;
      if (lambda)
        return { name: /[\w$]+(?=\s*\)?\s*->)/.exec(unit.textOf(lambda))?.[0] ?? '', within: lambda };
      return /^(?:matcher|reset|region|get|stream|values|iterator|next)$/.test(method)
        ? { into: parent }
        : undefined;
    }
    default:
      return PASSES_ON.test(parent.name) ? { into: parent } : undefined;
  }
}

function variable(unit: JavaUnit, definition: SyntaxNode | null | undefined): Step {
  if (!definition) return undefined;
  const isPrivate = !!definition.parent!.parent!.getChild('Modifiers')?.getChild('private');
  return { name: unit.textOf(definition), within: enclosing(definition, FUNCTION), isPrivate };
}

function methodOf(unit: JavaUnit, call: SyntaxNode): string {
  const name = call.getChild('MethodName');
  return name ? unit.textOf(name) : '';
}

/** Each with the least and the most arguments that it takes. */
const STRING_METHODS = new Map<string, readonly [Use, number, number]>([
  ['matches', ['whole', 1, 1]],
  ['split', ['search', 1, 2]],
  ['replaceAll', ['search', 2, 2]],
  ['replaceFirst', ['search', 2, 2]],
]);
const GIVES_STRING =
  /^(?:toString|trim|strip\w*|substring|to(?:Lower|Upper)Case|replace(?:All|First)?|intern|readLine|nextLine|group|get(?:Simple|Canonical)?Name|get(?:String|Message|Property|Header|Parameter|env|Text|TextContent)|asText)$/;

/** Other classes have a `split` or a `matches` that takes plain text, so the receiver must be known for a `String`. */
export function useOfStringMethod(unit: JavaUnit, call: SyntaxNode): Use | 'unsure' | undefined {
  const method = STRING_METHODS.get(methodOf(unit, call));
  const receiver = call.firstChild!;
  if (!method || receiver.name === 'MethodName') return undefined;
  const [use, least, most] = method;
  const { length } = partsOf(call.getChild('ArgumentList'));
  if (length < least || length > most) return undefined;
  const isString = isOfTypeString(unit, receiver);
  // Hardly another class has these with two arguments.
  return (isString ?? (least === 2 || undefined)) ? use : isString === undefined ? 'unsure' : undefined;
}

/** None where this file does not show the type. */
function isOfTypeString(unit: JavaUnit, node: SyntaxNode): boolean | undefined {
  const isString = (type: SyntaxNode): boolean =>
    /^(?:java\.lang\.)?String(?:\[\])*$/.test(unit.nameOf(type));
  const typeIn = (declaration: SyntaxNode): SyntaxNode | undefined =>
    partsOf(declaration).find(({ name }) => /Type(?:Name)?$/.test(name));
  switch (node.name) {
    case 'StringLiteral':
    case 'TextBlock':
    case 'BinaryExpression':
      return true;
    case 'ParenthesizedExpression':
    case 'ArrayAccess':
      return isOfTypeString(unit, partsOf(node)[0]);
    case 'CastExpression':
    case 'ObjectCreationExpression':
      return typeIn(node) && isString(typeIn(node)!);
    case 'MethodInvocation': {
      const method = methodOf(unit, node);
      if (GIVES_STRING.test(method) || unit.textOf(node.firstChild!) === 'String') return true;
      const isOwn = node.firstChild!.name === 'MethodName';
      const own = unit
        .all('MethodDeclaration')
        .find((one) => isOwn && unit.textOf(one.getChild('Definition') ?? one) === method);
      const type = own && typeIn(own);
      return type && isString(type);
    }
    default: {
      const holder = unit.definitionOf(node)?.parent;
      // A class, or another file's constant.
      if (!holder) return /^[A-Z]/.test(unit.textOf(node)) || node.name === 'this' ? false : undefined;
      const isDeclarator = holder.name === 'VariableDeclarator';
      const type = typeIn(isDeclarator ? holder.parent! : holder);
      if (type) return isString(type);
      const value = isDeclarator ? partsOf(holder)[2] : undefined;
      return value && value.to <= node.from ? isOfTypeString(unit, value) : undefined;
    }
  }
}
