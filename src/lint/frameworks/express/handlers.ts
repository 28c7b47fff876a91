/** Whether a handler answers a request, or may hand it on to later routes. */
import { posix } from 'node:path';
import type * as ES from 'estree';
import { isFunction, propertyOf, type Script, unwrapped } from '../../../sources/script/script.js';
import { methodOf } from './syntax.js';

/** `route` skips the other handlers of its route too, as `next('route')` does. */
export type Passing = Map<ES.Node, 'next' | 'route'>;

/** What the scripts of a run say of the handlers that routes import. */
export class Handlers {
  private readonly modules = new Set<string>();
  /** The names of the functions that hand a request on, and `module name` for those that answer it. */
  private readonly passing = new Set<string>();
  private readonly answering = new Set<string>();
  private skipsRoutes = false;

  add(script: Script): void {
    const { name, text } = script.file;
    this.modules.add(moduleKey(name));
    this.skipsRoutes ||= /\(\s*["'`]router?["'`]\s*\)/.test(text) && /\bnext\b/.test(text);
    if (!/\breq/.test(text)) return;
    const passing = passingHandlers(script);
    for (const node of script.nodes) {
      const own =
        isFunction(node) && (takesRequest(node) || passing.has(node)) ? nameOf(script, node) : undefined;
      if (own && passing.has(node)) this.passing.add(own);
      else if (own) this.answering.add(`${moduleKey(name)} ${own}`);
    }
  }

  /** None if its code is not in the run. */
  passes(from: string, module: string | undefined, name: string): boolean | undefined {
    const key = this.keyOf(from, module);
    if (key === undefined) return undefined;
    return this.passing.has(name) || (this.answering.has(`${key} ${name}`) ? false : undefined);
  }

  /** Whether a guard that comes from this module may call `next('route')`. */
  maySkipRoute(from: string, module: string | undefined): boolean {
    return this.skipsRoutes || this.keyOf(from, module) === undefined;
  }

  /** None for a module that is not in the run. */
  private keyOf(from: string, module = ''): string | undefined {
    const key = moduleKey(posix.join(posix.dirname(from), module));
    return module.startsWith('.') && this.modules.has(key) ? key : undefined;
  }
}

/** The same for a file and for each way of importing it. */
export function moduleKey(path: string): string {
  return posix
    .normalize(path)
    .replace(/\.[cm]?[jt]sx?$/, '')
    .replace(/\/(?:index)?$/, '');
}

export function takesRequest({ params }: ES.Function): boolean {
  const names = params.map((one) => (one.type === 'Identifier' ? one.name : ''));
  return /^_?req(?:uest)?,_?res(?:ponse)?\b/.test(String(names));
}

/** Past a wrapper around it, or a factory that returns it. */
function nameOf(script: Script, handler: ES.Node): string | undefined {
  for (let node: ES.Node | undefined = handler; node; node = script.parentOf(node)) {
    const { id, key, left } = node as Partial<Record<'id' | 'key' | 'left', ES.Node | null>>;
    const target = id ?? key ?? (node.type === 'AssignmentExpression' ? left : undefined);
    if (target)
      return target.type === 'MemberExpression' ? propertyOf(target) : (target as ES.Identifier).name;
  }
  return undefined;
}

/** The function that an argument stands for, seen through a wrapper such as `asyncHandler(…)`, or a factory of this file. */
export function handlerOf(script: Script, argument: ES.Node): ES.Function | undefined {
  const node = script.resolve(argument);
  if (node.type !== 'CallExpression') return script.functionOf(node);
  const wrapped = node.arguments.length === 1 ? script.functionOf(node.arguments[0]) : undefined;
  const body = script.functionOf(node.callee)?.body;
  const [only, ...others] = body?.type === 'BlockStatement' ? body.body : [];
  const made = only?.type === 'ReturnStatement' && others.length === 0 ? only.argument : body;
  return wrapped ?? (made && isFunction(unwrapped(made)) ? script.functionOf(made) : undefined);
}

/** The functions that use their `next` for anything but an error. */
export function passingHandlers(script: Script): Passing {
  const passing: Passing = new Map();
  for (const node of script.nodes) {
    const owner = ownerOfNext(script, node);
    if (!owner) continue;
    const parent = script.parentOf(node)!;
    const [error] = parent.type === 'CallExpression' && parent.callee === node ? parent.arguments : [];
    const text = error && script.file.text.slice(...script.rangeOf(error));
    if (
      error &&
      /["'`]router?["'`]/.test(script.string(error) === undefined ? text : `"${script.string(error)}"`)
    )
      passing.set(owner, 'route');
    else if (methodOf(parent) === 'catch' || (error && isError(script, error))) continue;
    else if (!passing.has(owner)) passing.set(owner, 'next');
  }
  return passing;
}

/** The handler whose `next` a node stands for: its third parameter, `req.next`, or all of its `arguments`. */
function ownerOfNext(script: Script, node: ES.Node): ES.Node | undefined {
  const isMember = node.type === 'MemberExpression' && propertyOf(node) === 'next';
  const id = isMember ? node.object : node;
  if (id.type !== 'Identifier') return undefined;
  const parent = script.parentOf(id)!;
  if (parent.type === 'MemberExpression' && parent.property === id && !parent.computed) return undefined;
  if (id.name === 'arguments') {
    let at: ES.Node | undefined = parent;
    while (at && (!isFunction(at) || at.type === 'ArrowFunctionExpression')) at = script.parentOf(at);
    return at;
  }
  const binding = script.bindingOf(id);
  if (!binding || binding.id === id || !isFunction(binding.declaration)) return undefined;
  const { params } = binding.declaration;
  const isRest = params.some((one) => one.type === 'RestElement' && one.argument === binding.id);
  const parameter = params[isMember ? 0 : 2];
  const declared = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return declared === binding.id || isRest ? binding.declaration : undefined;
}

/** In `load((e) => next(e))`, `e` may well be null. */
function isError(script: Script, node: ES.Node): boolean {
  if (node.type === 'Literal') return Boolean(node.value);
  if (/^(?:New|Object)Expression$|^TemplateLiteral$/.test(node.type)) return true;
  if (node.type === 'CallExpression')
    return /err|boom|exception/i.test(script.file.text.slice(...script.rangeOf(node.callee)));
  if (node.type !== 'Identifier') return false;
  const { declaration, value } = script.bindingOf(node) ?? {};
  if (declaration?.type === 'CatchClause' || value?.type === 'NewExpression') return true;
  if (declaration && isFunction(declaration) && methodOf(script.parentOf(declaration)!) === 'catch')
    return true;
  for (let at: ES.Node = node, parent; (parent = script.parentOf(at)); at = parent) {
    const { consequent, test } = parent as ES.IfStatement;
    if (consequent === at && (test as ES.Identifier).name === node.name) return true;
  }
  return false;
}
