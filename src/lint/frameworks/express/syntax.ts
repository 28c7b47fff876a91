/** Questions about the JavaScript around an Express route. */
import type * as ES from 'estree';
import { propertyOf, type Script, unwrapped } from '../../../sources/script/script.js';
import type { Range } from '../../../sources/source-file.js';

type Handler = ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;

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
const MIDDLEWARE_NAME =
  /^(?:auth(?:enticated?|ori[sz]ed?)?|(?:require|validate|check|ensure|verify)s?)(?![a-z])|(?:^m|M)iddlewares?$|Auth$/;

function isFunction(node: ES.Node): node is Handler {
  return /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);
}

/** The module that `require('…')` or an import declaration names. */
export function moduleNamed(script: Script, node: ES.Node): string | undefined {
  if (node.type === 'ImportDeclaration') return String(node.source.value);
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  return node.callee.name === 'require' && node.arguments[0] ? script.string(node.arguments[0]) : undefined;
}

/** The value that a variable is declared with, be it a `const` or not. */
export function initialValue(script: Script, node: ES.Node): ES.Node | undefined {
  const declaration = node.type === 'Identifier' ? script.bindingOf(node)?.declaration : undefined;
  const isPlain = declaration?.type === 'VariableDeclarator' && declaration.id.type === 'Identifier';
  return isPlain && declaration.init ? unwrapped(declaration.init) : undefined;
}

/** The module that an expression is, or is a member of. */
export function moduleOf(script: Script, expression: ES.Node, hops = 4): string | undefined {
  const node = unwrapped(expression);
  if (hops === 0) return undefined;
  if (node.type === 'MemberExpression') return moduleOf(script, node.object, hops - 1);
  if (node.type !== 'Identifier') return moduleNamed(script, node);
  const declaration = script.bindingOf(node)?.declaration;
  if (declaration?.type === 'VariableDeclarator') {
    return declaration.init ? moduleOf(script, declaration.init, hops - 1) : undefined;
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

/** The function that an argument stands for, seen through a wrapper such as `asyncHandler(…)`. */
export function handlerOf(script: Script, argument: ES.Node, unwrap = true): Handler | undefined {
  const node = script.resolve(argument);
  if (unwrap && node.type === 'CallExpression' && node.arguments.length === 1) {
    return handlerOf(script, node.arguments[0], false);
  }
  const binding = node.type === 'Identifier' ? script.bindingOf(node) : undefined;
  const declared =
    binding?.declaration.type === 'FunctionDeclaration' && binding.declaration.id === binding.id;
  const found = declared ? binding.declaration : (initialValue(script, node) ?? node);
  return isFunction(found) ? found : undefined;
}

/** Whether an argument comes from a call into a package of middleware, as `cors()` and `multer().single('a')` do. */
export function isKnownMiddleware(script: Script, argument: ES.Node): boolean {
  let node = unwrapped(argument);
  for (let hops = 0; hops < 8; hops++) {
    if (node.type === 'CallExpression' && MIDDLEWARE_PACKAGES.has(moduleOf(script, node.callee))) return true;
    const next = methodOf(node) === undefined ? initialValue(script, node) : receiverOf(node);
    if (!next) break;
    node = next;
  }
  return false;
}

/** Whether an argument, or the function that makes it, has a name such as `requireLogin`. */
export function isNamedAsMiddleware(argument: ES.Node): boolean {
  const given = unwrapped(argument);
  const node = given.type === 'CallExpression' ? given.callee : given;
  const name =
    node.type === 'Identifier' ? node.name : node.type === 'MemberExpression' ? propertyOf(node) : '';
  return MIDDLEWARE_NAME.test(name ?? '');
}

/** Which handlers hand requests on: `'route'` by `next('route')`, and `'next'` by any other use that is no error. */
export function passingHandlers(script: Script): Map<ES.Node, 'next' | 'route'> {
  const passing = new Map<ES.Node, 'next' | 'route'>();
  for (const node of script.nodes) {
    const binding = node.type === 'Identifier' ? script.bindingOf(node) : undefined;
    if (!binding || binding.id === node || !isFunction(binding.declaration)) continue;
    const { declaration } = binding;
    const isRest = declaration.params.some(
      (one) => one.type === 'RestElement' && one.argument === binding.id,
    );
    if (declaration.params[2] !== binding.id && !isRest) continue;
    const parent = script.parentOf(node)!;
    if (parent.type === 'MemberExpression' && parent.property === node && !parent.computed) continue;
    const isCalled = parent.type === 'CallExpression' && parent.callee === node;
    const [error] = isCalled ? parent.arguments : [];
    if (error && /^router?$/.test(script.string(error) ?? '')) passing.set(declaration, 'route');
    else if (methodOf(parent) === 'catch' || (error && !isNothing(error))) continue;
    else if (!passing.has(declaration)) passing.set(declaration, 'next');
  }
  return passing;
}

function isNothing(node: ES.Node): boolean {
  return (
    (node.type === 'Literal' && !node.value) || (node.type === 'Identifier' && node.name === 'undefined')
  );
}

/** The function around a node, and the largest part of it that cannot run without running the node. */
export function scopeOf(script: Script, node: ES.Node): { owner: number; range: Range } {
  let range: Range | undefined;
  for (let at = node; ;) {
    const parent = script.parentOf(at);
    if (!parent || isFunction(at)) {
      return { owner: parent ? script.rangeOf(at)[0] : -1, range: range ?? script.rangeOf(at) };
    }
    if (BRANCHING.test(parent.type)) range ??= script.rangeOf(parent.type === 'SwitchCase' ? parent : at);
    at = parent;
  }
}
