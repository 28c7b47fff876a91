/** Questions about the JavaScript around an Express route. */
import type * as ES from 'estree';
import { isFunction, propertyOf, type Script, unwrapped } from '../../../sources/script/script.js';
import type { Range } from '../../../sources/source-file.js';

/** What stands below these may be left out while the code around it runs. */
const BRANCHING =
  /^(?:If|Switch|Try|For|ForIn|ForOf|While|DoWhile)Statement$|^(?:Conditional|Logical)Expression$|^SwitchCase$/;

/** What these packages make hands requests on. Of Express itself, that is its parsers, `static` and routers. */
const MIDDLEWARE_PACKAGES = new Set<string | undefined>([
  'express',
  'body-parser',
  'compression',
  'cookie-parser',
  'cookie-session',
  'cors',
  'csurf',
  'express-fileupload',
  'express-rate-limit',
  'express-session',
  'express-validator',
  'helmet',
  'method-override',
  'morgan',
  'multer',
  'serve-static',
]);

/** The module that `require('…')` or an import declaration names. */
export function moduleNamed(script: Script, node: ES.Node): string | undefined {
  if (node.type === 'ImportDeclaration') return String(node.source.value);
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  return node.callee.name === 'require' && node.arguments[0] ? script.string(node.arguments[0]) : undefined;
}

/** The module that an expression is, or is a member of; with `seesCalls`, also that whose function makes it. */
export function moduleOf(
  script: Script,
  expression: ES.Node,
  hops = 4,
  seesCalls = false,
): string | undefined {
  const node = unwrapped(expression);
  if (hops === 0) return undefined;
  if (node.type === 'MemberExpression') return moduleOf(script, node.object, hops - 1, seesCalls);
  if (node.type === 'CallExpression' && seesCalls)
    return moduleNamed(script, node) ?? moduleOf(script, node.callee, hops - 1, true);
  if (node.type !== 'Identifier') return moduleNamed(script, node);
  const declaration = script.bindingOf(node)?.declaration;
  if (declaration?.type === 'VariableDeclarator') {
    return declaration.init ? moduleOf(script, declaration.init, hops - 1, seesCalls) : undefined;
  }
  // TypeScript's `import express = require('express')`.
  const { moduleReference } = (declaration ?? {}) as { moduleReference?: { expression?: ES.Literal } };
  if (moduleReference?.expression) return String(moduleReference.expression.value);
  return declaration?.type.startsWith('Import')
    ? moduleNamed(script, script.parentOf(declaration)!)
    : undefined;
}

/** The name of the method, if this is a call of one. */
export function methodOf(node: ES.Node): string | undefined {
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
    ? propertyOf(node.callee)
    : undefined;
}

export function receiverOf(call: ES.Node): ES.Node {
  return unwrapped(((call as ES.CallExpression).callee as ES.MemberExpression).object);
}

/** Whether an argument comes from a call into a package of middleware, as `cors()` and `multer().single('a')` do. */
export function isKnownMiddleware(script: Script, argument: ES.Node): boolean {
  let node = unwrapped(argument);
  for (let hops = 0; hops < 8; hops++) {
    if (node.type === 'CallExpression' && MIDDLEWARE_PACKAGES.has(moduleOf(script, node.callee))) return true;
    const next = methodOf(node) === undefined ? script.initialValue(node) : receiverOf(node);
    if (!next) break;
    node = next;
  }
  return false;
}

/** The name of an argument, or of the function that makes it. */
export function nameOfArgument(argument: ES.Node): string {
  const given = unwrapped(argument);
  const node = given.type === 'CallExpression' ? given.callee : given;
  return (
    (node.type === 'Identifier' ? node.name : node.type === 'MemberExpression' ? propertyOf(node) : '') ?? ''
  );
}

/** The function around a node, or -1 for none, and the largest part of that which cannot run without running the node. */
export interface Scope {
  readonly owner: number;
  readonly range: Range;
  /** Whether that part is all of it. */
  readonly isCertain: boolean;
}

export function scopeOf(script: Script, node: ES.Node): Scope {
  let range: Range | undefined;
  for (let at = node; ;) {
    const parent = script.parentOf(at);
    if (!parent || isFunction(at)) {
      return {
        owner: parent ? script.rangeOf(at)[0] : -1,
        range: range ?? script.rangeOf(at),
        isCertain: !range,
      };
    }
    if (BRANCHING.test(parent.type)) range ??= script.rangeOf(parent.type === 'SwitchCase' ? parent : at);
    at = parent;
  }
}
