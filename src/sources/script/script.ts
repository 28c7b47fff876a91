/** An ESTree program, from oxc or from ESLint, with its scopes and constants. Nothing in it is run. */
import type * as ES from 'estree';
import type { Range, SourceFile } from '../source-file.js';

/** What a name stands for. */
export interface Binding {
  /** The identifier that declares it. */
  readonly id: ES.Identifier;
  /** The variable declarator, import specifier, function, class or catch clause that holds `id`. */
  readonly declaration: ES.Node;
  /** The value of a `const` that is not destructured. */
  readonly value: ES.Expression | undefined;
}

export interface RegexText {
  readonly source: string;
  readonly flags: string;
}

const FUNCTIONS = new Set(['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression']);
const VAR_SCOPES = new Set([...FUNCTIONS, 'Program', 'StaticBlock', 'TSModuleBlock']);
const LOOPS = ['ForStatement', 'ForInStatement', 'ForOfStatement'];
const BLOCK_SCOPES = new Set([...VAR_SCOPES, ...LOOPS, 'BlockStatement', 'SwitchStatement']);
/** These change a type or a grouping, but not the value. */
const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
]);
/** ESLint's nodes also point upwards and sideways. */
const NOT_CHILDREN = new Set(['parent', 'tokens', 'comments', 'loc', 'range']);
const FLAGS = /\w*/y;
const GLOBALS = new Set(['globalThis', 'window', 'global', 'self']);

/** Constants may refer to each other this deeply, and grow this long. */
export const MAX_CONSTANT_DEPTH = 200;
const MAX_CONSTANT_LENGTH = 1 << 22;

export class Script {
  /** Every node, parents before their children. */
  readonly nodes: ES.Node[] = [];
  private readonly parents = new Map<ES.Node, ES.Node>();
  private readonly scopes = new Map<ES.Node, Map<string, Binding>>();
  private readonly constants = new Map<ES.Node, string | number | undefined>();
  private depth = 0;

  constructor(
    readonly file: SourceFile,
    readonly program: ES.Program,
  ) {
    const pending: ES.Node[] = [program];
    for (let node; (node = pending.pop());) {
      this.nodes.push(node);
      this.declareIn(node);
      const children = childrenOf(node);
      for (let i = children.length - 1; i >= 0; i--) {
        if (this.parents.has(children[i])) continue;
        this.parents.set(children[i], node);
        pending.push(children[i]);
      }
    }
  }

  rangeOf(node: ES.Node): Range {
    const { start, end } = node as unknown as { start: number; end: number };
    return node.range ?? [start, end];
  }

  /** The parent, past any parentheses and type assertions. */
  parentOf(node: ES.Node): ES.Node | undefined {
    let parent = this.parents.get(node);
    while (parent && WRAPPERS.has(parent.type)) parent = this.parents.get(parent);
    return parent;
  }

  /** The declaration that a name refers to; none for a global. */
  bindingOf(identifier: ES.Identifier): Binding | undefined {
    for (let at = this.parents.get(identifier); at; at = this.parents.get(at)) {
      const binding = this.scopes.get(at)?.get(identifier.name);
      if (binding) return binding;
    }
    return undefined;
  }

  /** The expression that gives a node its value: past wrappers, and from a `const`'s name to its value. */
  resolve(node: ES.Node): ES.Node {
    let at = unwrapped(node);
    for (let hops = 0; at.type === 'Identifier' && hops < MAX_CONSTANT_DEPTH; hops++) {
      const value = this.bindingOf(at)?.value;
      if (!value) break;
      at = unwrapped(value);
    }
    return at;
  }

  /** The value of an expression made of strings, templates, `String.raw`, `+`, `const`s and `.source`. */
  string(node: ES.Node): string | undefined {
    const value = this.constant(node);
    return typeof value === 'string' ? value : undefined;
  }

  /** The pattern of a regex literal, or of a call of `RegExp` on constants. */
  regex(expression: ES.Node): RegexText | undefined {
    const node = this.resolve(expression);
    if (node.type === 'Literal' && 'regex' in node && node.regex) {
      // Invalid flags are hidden from oxc, so they are in the text but not in the tree.
      FLAGS.lastIndex = this.rangeOf(node)[0] + node.regex.pattern.length + 2;
      return { source: node.regex.pattern, flags: FLAGS.exec(this.file.text)![0] };
    }
    if (!this.isRegExpCall(node)) return undefined;
    return this.nested(() => {
      const [first, second] = node.arguments;
      const model = this.regex(first);
      const source = model?.source ?? this.string(first);
      const flags =
        second && !this.isGlobal(second, 'undefined') ? this.string(second) : (model?.flags ?? '');
      return source === undefined || flags === undefined ? undefined : { source, flags };
    });
  }

  isRegExpCall(node: ES.Node): node is ES.CallExpression {
    const isCall = node.type === 'NewExpression' || node.type === 'CallExpression';
    return isCall && node.arguments.length > 0 && this.isGlobal(node.callee, 'RegExp');
  }

  /** The value that a variable is declared with, be it a `const` or not. */
  initialValue(node: ES.Node): ES.Node | undefined {
    const declaration = node.type === 'Identifier' ? this.bindingOf(node)?.declaration : undefined;
    const isPlain = declaration?.type === 'VariableDeclarator' && declaration.id.type === 'Identifier';
    return isPlain && declaration.init ? unwrapped(declaration.init) : undefined;
  }

  /** The function of this file that an expression stands for. */
  functionOf(expression: ES.Node): ES.Function | undefined {
    const node = this.resolve(expression);
    const binding = node.type === 'Identifier' ? this.bindingOf(node) : undefined;
    const declared =
      binding?.declaration.type === 'FunctionDeclaration' && binding.declaration.id === binding.id;
    const found = declared ? binding.declaration : (this.initialValue(node) ?? node);
    return isFunction(found) ? found : undefined;
  }

  private isGlobal(expression: ES.Node, name: string): boolean {
    const node = unwrapped(expression);
    if (node.type === 'Identifier') return node.name === name && !this.bindingOf(node);
    if (node.type !== 'MemberExpression' || propertyOf(node) !== name) return false;
    return node.object.type === 'Identifier' && GLOBALS.has(node.object.name) && !this.bindingOf(node.object);
  }

  private nested<T>(work: () => T | undefined): T | undefined {
    if (this.depth >= MAX_CONSTANT_DEPTH) return undefined;
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  private constant(expression: ES.Node): string | number | undefined {
    const node = this.resolve(expression);
    if (!this.constants.has(node)) {
      // A constant that refers to itself finds this.
      this.constants.set(node, undefined);
      this.constants.set(
        node,
        this.nested(() => this.evaluate(node)),
      );
    }
    return this.constants.get(node);
  }

  private evaluate(node: ES.Node): string | number | undefined {
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'string' || typeof node.value === 'number' ? node.value : undefined;
      case 'TemplateLiteral':
        return this.template(node, 'cooked');
      case 'TaggedTemplateExpression': {
        const tag = this.resolve(node.tag);
        const isRaw = tag.type === 'MemberExpression' && propertyOf(tag) === 'raw';
        return isRaw && this.isGlobal(tag.object, 'String') ? this.template(node.quasi, 'raw') : undefined;
      }
      case 'MemberExpression': {
        const name = propertyOf(node);
        if (name !== 'source' && name !== 'flags') return undefined;
        const text = this.regex(node.object)?.[name];
        return name === 'source' && text === '' ? '(?:)' : text;
      }
      case 'BinaryExpression': {
        // A long sum leans to the left, and is walked without recursion.
        const operands: ES.Node[] = [];
        let left: ES.Node = node;
        for (; left.type === 'BinaryExpression'; left = left.left) {
          if (left.operator !== '+') return undefined;
          operands.push(left.right);
        }
        return sum([left, ...operands.reverse()].map((operand) => this.constant(operand)));
      }
      default:
        return undefined;
    }
  }

  private template(node: ES.TemplateLiteral, form: 'raw' | 'cooked'): string | number | undefined {
    return sum(
      node.quasis.flatMap(({ value, tail }, i) => {
        const text = form === 'raw' ? value.raw.replace(/\r\n?/g, '\n') : (value.cooked ?? undefined);
        return tail ? [text] : [text, this.constant(node.expressions[i])];
      }),
    );
  }

  private declareIn(node: ES.Node): void {
    if (node.type === 'VariableDeclaration') {
      const scope = this.enclosing(node, node.kind === 'var' ? VAR_SCOPES : BLOCK_SCOPES);
      for (const declarator of node.declarations) {
        const isConstant = node.kind === 'const' && declarator.id.type === 'Identifier';
        this.declare(scope, declarator.id, declarator, (isConstant && declarator.init) || undefined);
      }
    } else if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) this.declare(this.program, specifier.local, specifier);
    } else if (node.type === 'CatchClause') {
      if (node.param) this.declare(node, node.param, node);
    } else if (
      FUNCTIONS.has(node.type) ||
      /^(?:Class[DE]|TS(?:Enum|Module|ImportEquals)Decl)/.test(node.type)
    ) {
      const { id, params = [] } = node as { id?: ES.Pattern | null; params?: ES.Pattern[] };
      const isExpression = node.type.endsWith('Expression');
      if (id) this.declare(isExpression ? node : this.enclosing(node, BLOCK_SCOPES), id, node);
      for (const parameter of params) this.declare(node, parameter, node);
    }
  }

  private enclosing(node: ES.Node, kinds: ReadonlySet<string>): ES.Node {
    let scope = this.parents.get(node)!;
    while (!kinds.has(scope.type)) scope = this.parents.get(scope)!;
    return scope;
  }

  private declare(scope: ES.Node, target: ES.Pattern, declaration: ES.Node, value?: ES.Expression): void {
    let names = this.scopes.get(scope);
    if (!names) this.scopes.set(scope, (names = new Map()));
    const pending: (ES.Node | null)[] = [target];
    while (pending.length > 0) {
      const node = pending.pop();
      if (!node) continue;
      if (node.type === 'Identifier') names.set(node.name, { id: node, declaration, value });
      else if (node.type === 'ObjectPattern') for (const item of node.properties) pending.push(item);
      else if (node.type === 'ArrayPattern') for (const item of node.elements) pending.push(item);
      else if (node.type === 'Property') pending.push(node.value);
      else if (node.type === 'AssignmentPattern') pending.push(node.left);
      else if (node.type === 'RestElement') pending.push(node.argument);
      else if ('parameter' in node) pending.push(node.parameter as ES.Node);
    }
  }
}

export function isFunction(node: ES.Node): node is ES.Function {
  return FUNCTIONS.has(node.type);
}

/** An expression without its parentheses and type assertions. */
export function unwrapped(node: ES.Node): ES.Node {
  while (WRAPPERS.has(node.type)) node = (node as ES.ChainExpression).expression;
  return node;
}

/** The name in `a.name`, `a['name']` or `{ name: … }`. */
export function propertyOf(node: ES.MemberExpression | ES.Property): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** What `+` makes of constants, from the left. JavaScript and Java agree on it, for strings and small integers. */
export function sum(values: readonly (string | number | undefined)[]): string | number | undefined {
  let total = values[0];
  for (const value of values.slice(1)) {
    if (total === undefined || value === undefined) return undefined;
    total = typeof total === 'number' && typeof value === 'number' ? total + value : `${total}${value}`;
    if (typeof total === 'string' && total.length > MAX_CONSTANT_LENGTH) return undefined;
  }
  return total;
}

function childrenOf(node: ES.Node): ES.Node[] {
  const children: ES.Node[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof ES.Node];
    if (typeof value !== 'object' || NOT_CHILDREN.has(key)) continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child?.type === 'string') children.push(child);
    }
  }
  return children;
}
