/** Finds the Express applications and routers of a script, with their routes and where they are mounted. */
import type * as ES from 'estree';
import type { PatternSpec } from '../../../dialects/index.js';
import { propertyOf, type Script, unwrapped } from '../../../sources/script/script.js';
import type { Site, SourceFile } from '../../../sources/source-file.js';
import { HTTP_METHODS } from '../endpoint.js';
import type { ExpressRoute, Guards } from './conflicts.js';
import { handlerOf, type Passing, passingHandlers, takesRequest } from './handlers.js';
import {
  isKnownMiddleware,
  methodOf,
  moduleNamed,
  moduleOf,
  nameOfArgument,
  receiverOf,
  scopeOf,
} from './syntax.js';

export interface FoundRouter {
  readonly file: SourceFile;
  readonly routing: { caseSensitive: boolean; strict: boolean };
  readonly routes: ExpressRoute[];
  /** Routes whose path is not a constant. */
  readonly unknown: Site[];
  readonly mounts: Mount[];
  /** What runs before its routes: the callback for a variable of this name, or without one, for every request. */
  readonly guards: (Guards & { name?: string })[];
  /** Whether it comes from Express for sure, or has a handler that looks it. */
  isExpress: boolean;
}

export interface Mount extends Pick<ExpressRoute, 'layer' | 'scope'>, Guards {
  readonly prefix: string;
  /** A router of this file, or the name of a module. */
  readonly child: FoundRouter | string;
}

const VERBS = new Set(['all', ...HTTP_METHODS.map((method) => method.toLowerCase())]);
const CHAINED = new Set([...VERBS, 'use', 'set', 'enable', 'disable', 'param']);
const SETTINGS = new Map<string | undefined, 'caseSensitive' | 'strict'>([
  ['case sensitive routing', 'caseSensitive'],
  ['strict routing', 'strict'],
]);
const EXPRESS = new Set<string | undefined>(['express', 'router', 'express-promise-router']);
/** These register routes in the same way, and choose among them in another. */
const OTHER_FRAMEWORKS =
  /^@?(?:fastify|koa|hono|restify|elysia|polka|itty-router|h3|tinyhttp|oak|find-my-way)\b/;
const USUAL_NAME = /^(?:app|router|routes|server|api)$|(?:App|Router)$/;

export function routersIn(script: Script): FoundRouter[] {
  const calls = script.nodes.filter((node) => CHAINED.has(methodOf(node) ?? '')) as ES.CallExpression[];
  return calls.length > 0 ? new Reader(script).read(calls) : [];
}

class Reader {
  private readonly modules: string[];
  /** By the call that makes each, or else by its variable or its name. */
  private readonly routers = new Map<unknown, FoundRouter>();
  /** For each call of a chain, what the chain starts with. */
  private readonly starts = new Map<ES.Node, ES.Node>();
  /** The latest value assigned to each variable or member. */
  private readonly assigned = new Map<unknown, ES.Node>();
  private passing: Passing | undefined;

  constructor(private readonly script: Script) {
    this.modules = script.nodes.flatMap((node) => moduleNamed(script, node) ?? []);
  }

  read(calls: readonly ES.CallExpression[]): FoundRouter[] {
    const { script } = this;
    const assignments = script.nodes.filter((node) => node.type === 'AssignmentExpression');
    // A call in a chain ends before the next one does.
    for (const node of [...calls, ...assignments].sort((a, b) => this.endOf(a) - this.endOf(b))) {
      if (node.type === 'AssignmentExpression')
        this.assigned.set(this.keyOf(node.left), unwrapped(node.right));
      else this.call(node);
    }
    for (const { routes } of this.routers.values()) routes.sort((a, b) => a.layer - b.layer);
    return [...this.routers.values()].filter(({ isExpress }) => isExpress);
  }

  private call(call: ES.CallExpression): void {
    const { script } = this;
    const method = methodOf(call)!;
    const receiver = receiverOf(call);
    const start = this.starts.get(receiver) ?? receiver;
    this.starts.set(call, start);
    const value = this.valueOf(start);
    if (methodOf(value) === 'route') {
      const router = this.routerOf(receiverOf(value));
      if (router && VERBS.has(method)) this.add(router, call, value as ES.CallExpression, call.arguments);
      return;
    }
    const router = this.routerOf(start);
    const [first, ...rest] = call.arguments;
    if (!router || !first) return;
    // With one argument, `get` reads a setting.
    if (VERBS.has(method) && rest.length > 0) this.add(router, call, call, rest);
    else if (method === 'use') this.use(router, call);
    else if (method === 'param') {
      for (const name of this.itemsOf(first))
        router.guards.push({ ...this.guardsAmong(rest), name: script.string(name) });
    } else if (method === 'enable' || method === 'set') {
      const setting = SETTINGS.get(script.string(first));
      if (setting) router.routing[setting] = !rest[0] || !this.isFalse(rest[0]);
    }
  }

  /** `layer` is the call that names the path. */
  private add(
    router: FoundRouter,
    call: ES.CallExpression,
    layer: ES.CallExpression,
    args: readonly ES.Node[],
  ): void {
    const { script } = this;
    const method = methodOf(call)!;
    const items = args.flatMap((argument) => this.itemsOf(argument));
    const lastItem = items.at(-1);
    const last = lastItem && handlerOf(script, lastItem);
    router.isExpress ||= !!last && takesRequest(last);

    const guards = this.guardsAmong(items.slice(0, -1));
    // What cannot be seen is taken to answer, except under `all`, which is mostly given middleware.
    const passes =
      (lastItem && isKnownMiddleware(script, lastItem)) || (last ? this.passingOf(last) : method === 'all');
    const common = {
      methods: method === 'all' ? [] : [method.toUpperCase()],
      layer: this.endOf(layer),
      ...guards,
      passes: guards.passes || !!passes,
      unseen:
        lastItem && !last
          ? { name: nameOfArgument(lastItem), module: moduleOf(script, lastItem, 6, true) }
          : undefined,
      scope: scopeOf(script, call),
    };
    for (const path of layer.arguments[0] ? this.itemsOf(layer.arguments[0]) : []) {
      const [start, end] = script.rangeOf(path);
      const spec = this.specOf(path);
      const pattern = spec?.dialect === 'express' ? spec.source : script.file.text.slice(start, end);
      const site = { file: script.file, start, end, pattern };
      if (spec) router.routes.push({ ...common, site, spec });
      else router.unknown.push(site);
    }
  }

  private use(router: FoundRouter, call: ES.CallExpression): void {
    const { script } = this;
    const [first] = call.arguments;
    const hasPath = call.arguments.length > 1 && !handlerOf(script, first);
    const prefix = hasPath ? script.string(first) : '';
    const items = call.arguments.slice(prefix ? 1 : 0).flatMap((argument) => this.itemsOf(argument));
    const last = items.at(-1);
    if (!last) return;
    const common = {
      layer: this.endOf(call),
      scope: scopeOf(script, call),
      ...this.guardsAmong(items.slice(0, -1)),
    };
    const child = moduleOf(script, last) ?? this.routerOf(unwrapped(last));
    if (child && prefix !== undefined) router.mounts.push({ ...common, prefix, child });
    router.guards.push(this.guardsAmong(typeof child === 'object' ? items.slice(0, -1) : items));

    // A handler with four parameters gets only errors.
    const handler = script.functionOf(last);
    if (
      prefix === undefined ||
      !handler ||
      !takesRequest(handler) ||
      handler.params.length > 3 ||
      this.passingOf(handler)
    )
      return;
    const [start, end] = script.rangeOf(prefix ? first : call.callee);
    const site = { file: script.file, start, end, pattern: prefix || '/' };
    const spec = { source: prefix, flags: '', dialect: 'express' } as const;
    router.routes.push({ ...common, site, spec, methods: [], isRival: true, isPrefix: true });
  }

  private guardsAmong(items: readonly ES.Node[]): Guards {
    const { script } = this;
    const own = items.filter((item) => !isKnownMiddleware(script, item));
    const handlers = own.map((item) => handlerOf(script, item));
    return {
      passes: handlers.some((handler) => handler && this.passingOf(handler) === 'route'),
      unseenGuards: own
        .filter((_, i) => !handlers[i])
        .map((item) => ({ from: script.file.name, module: moduleOf(script, item, 6, true) })),
    };
  }

  private passingOf(handler: ES.Node): string | undefined {
    return (this.passing ??= passingHandlers(this.script)).get(handler);
  }

  private specOf(path: ES.Node): PatternSpec | undefined {
    const source = this.script.string(path);
    if (source !== undefined) return { source, flags: '', dialect: 'express' };
    const regex = this.script.regex(path);
    return regex && { ...regex, dialect: 'js' };
  }

  private itemsOf(argument: ES.Node): ES.Node[] {
    const node = this.script.resolve(argument);
    return node.type === 'ArrayExpression' ? node.elements.filter((item) => item !== null) : [argument];
  }

  private routerOf(expression: ES.Node): FoundRouter | undefined {
    const { script, modules } = this;
    const node = this.starts.get(expression) ?? expression;
    const value = this.valueOf(node);
    const isCall = value.type === 'CallExpression' || value.type === 'NewExpression';
    const isMade =
      isCall &&
      EXPRESS.has(moduleOf(script, value.callee)) &&
      /^(?:Router|default)?$/.test(methodOf(value) ?? '');
    if (!isMade) {
      const name =
        node.type === 'Identifier' ? node.name : node.type === 'MemberExpression' ? propertyOf(node) : '';
      if (!USUAL_NAME.test(name ?? '') || modules.some((module) => OTHER_FRAMEWORKS.test(module)))
        return undefined;
    }
    const key = isCall ? value : this.keyOf(value);
    let router = this.routers.get(key);
    if (!router) {
      const options = isCall ? value.arguments[0] : undefined;
      const routing = {
        caseSensitive: this.isOn(options, 'caseSensitive'),
        strict: this.isOn(options, 'strict'),
      };
      const isExpress = isMade || (modules.includes('express') && !isCall && this.isTyped(node));
      router = { file: script.file, routing, routes: [], unknown: [], mounts: [], guards: [], isExpress };
      this.routers.set(key, router);
    }
    return router;
  }

  /** Whether a parameter is declared with one of Express's types. */
  private isTyped(node: ES.Node): boolean {
    const id = node.type === 'Identifier' ? this.script.bindingOf(node)?.id : undefined;
    const text = id ? this.script.file.text.slice(...this.script.rangeOf(id)) : '';
    return /:\s*(?:express\.)?(?:Express|Application|I?Router)$/.test(text);
  }

  /** What a variable or member holds by now, past any chain of calls on that. */
  private valueOf(node: ES.Node): ES.Node {
    for (let hops = 0; hops < 4; hops++) {
      const next =
        this.starts.get(node) ?? this.assigned.get(this.keyOf(node)) ?? this.script.initialValue(node);
      if (!next) break;
      // `app = module.exports = express()`.
      for (node = next; node.type === 'AssignmentExpression';) node = unwrapped(node.right);
    }
    return node;
  }

  private keyOf(node: ES.Node): unknown {
    if (node.type === 'Identifier') return this.script.bindingOf(node) ?? node.name;
    return node.type === 'MemberExpression'
      ? this.script.file.text.slice(...this.script.rangeOf(node))
      : node;
  }

  /** An option that cannot be read counts as on, which leaves fewer routes in conflict. */
  private isOn(options: ES.Node | undefined, name: string): boolean {
    const object = options && this.script.resolve(options);
    if (object?.type !== 'ObjectExpression') return object !== undefined;
    const given = object.properties.findLast((one) => one.type !== 'Property' || propertyOf(one) === name);
    return given !== undefined && !(given.type === 'Property' && this.isFalse(given.value));
  }

  private isFalse(expression: ES.Node): boolean {
    const node = this.script.resolve(expression);
    return node.type === 'Literal' && !node.value;
  }

  private endOf(node: ES.Node): number {
    return this.script.rangeOf(node)[1];
  }
}
