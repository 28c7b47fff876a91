/**
 * Follows a regex through its file, to what is done with it. Where it goes into a function whose code is elsewhere,
 * that function may read its `.source`, as `glue(/^</, body, />$/)` does.
 */
import type * as ES from 'estree';
import { groupBy, type Use } from '../occurrence.js';
import { type Binding, isFunction, propertyOf, type Script, unwrapped } from './script.js';

/** The keys that lead from a value to the regex in it, the first one first. */
type Path = readonly string[];

const ANY_KEY = '*';
const CALL = '()';
const MAX_DEPTH = 8;
const MAX_STEPS = 2000;

/** These match with an argument as it is: the methods of strings, and those of common test and validation libraries. */
const MATCHES_FIRST = /^(?:match(?:All)?|replace(?:All)?|search|split)$/;
const MATCHES_ANY =
  /^(?:toMatch|toThrow(?:Error)?|stringMatching|throws|rejects|doesNotMatch|[mM]atches|regex|pattern|(?:get|find|query)(?:All)?By\w+)$/;
/** These give back what they are given, or its entries. */
const KEEPS = /^(?:freeze|seal|assign|values|entries|from|Map|Set)$/;
const ITERATES = /^(?:some|every|find(?:Last)?(?:Index)?|filter|forEach|map|flatMap|reduce)$/;
const PASSES_ON = /^(?:Conditional|Logical|Sequence|Await|Chain)Expression$|^SpreadElement$/;

export class Uses {
  private references: Map<Binding | undefined, ES.Identifier[]> | undefined;
  private members: Map<string | undefined, ES.MemberExpression[]> | undefined;
  private found = new Set<Use>();
  private seen = new Map<ES.Node, Set<string>>();
  private steps = 0;

  constructor(private readonly script: Script) {}

  of(node: ES.Node): Use[] {
    [this.found, this.seen, this.steps] = [new Set(), new Map(), 0];
    this.follow(node, []);
    return [...this.found];
  }

  /** The identifiers that refer to a variable, without the one that declares it. */
  referencesTo(binding: Binding): readonly ES.Identifier[] {
    const { script } = this;
    const isReference = (node: ES.Node): node is ES.Identifier => {
      const parent = node.type === 'Identifier' ? script.parentOf(node) : undefined;
      if (parent?.type === 'MemberExpression') return parent.computed || parent.property !== node;
      return parent?.type === 'Property' ? parent.computed || unwrapped(parent.value) === node : !!parent;
    };
    this.references ??= groupBy(script.nodes.filter(isReference), (node) => script.bindingOf(node));
    return (this.references.get(binding) ?? []).filter((node) => node !== binding.id);
  }

  private follow(node: ES.Node, path: Path): void {
    const parent = this.script.parentOf(node);
    const paths = this.seen.get(node) ?? new Set();
    if (!parent || paths.has(String(path)) || this.found.size === 2) return;
    this.seen.set(node, paths.add(String(path)));
    if (path.length > MAX_DEPTH || this.steps++ > MAX_STEPS) return void this.found.add('fragment');
    const is = (child: ES.Node | null | undefined): boolean => !!child && unwrapped(child) === node;
    switch (parent.type) {
      case 'MemberExpression':
        return is(parent.object) ? this.member(parent, path) : undefined;
      case 'CallExpression':
      case 'NewExpression':
        if (!is(parent.callee)) return this.argument(parent, parent.arguments.findIndex(is), path);
        return path[0] === CALL ? this.follow(parent, path.slice(1)) : undefined;
      case 'VariableDeclarator':
        return is(parent.init) ? this.store(parent.id, path) : undefined;
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        if (!is(parent.right)) return;
        this.store(parent.left, path);
        return this.follow(parent, path);
      case 'PropertyDefinition':
        return this.storeInMember('name' in parent.key ? parent.key.name : undefined, path);
      case 'ForOfStatement': {
        const { left } = parent;
        const target = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
        return is(parent.right) ? this.store(target, path.slice(1)) : undefined;
      }
      case 'Property':
        return this.follow(this.script.parentOf(parent)!, [propertyOf(parent) ?? ANY_KEY, ...path]);
      case 'ArrayExpression':
        return this.follow(parent, node.type === 'SpreadElement' ? path : [ANY_KEY, ...path]);
      case 'ObjectExpression':
        return this.follow(parent, path);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.returned(parent, path);
      case 'TemplateLiteral':
      case 'JSXExpressionContainer' as string:
        return void this.found.add('fragment');
      case 'BinaryExpression':
        return parent.operator === '+' ? void this.found.add('fragment') : undefined;
      default:
        return PASSES_ON.test(parent.type) ? this.follow(parent, path) : undefined;
    }
  }

  private member(member: ES.MemberExpression, path: Path): void {
    const name = propertyOf(member);
    const parent = this.script.parentOf(member)!;
    const isCalled = parent.type === 'CallExpression' && unwrapped(parent.callee) === member;
    if (path.length > 0 && (name === undefined || name === path[0]))
      return this.follow(member, path.slice(1));
    if (name === 'test' || name === 'exec') this.found.add('search');
    else if (name === 'source' || name === 'toString' || name === 'join') this.found.add('fragment');
    else if (path.length === 0) {
      // A search that is sent into the middle of a match sees what no scan from the start does.
      const isSet = name === 'lastIndex' && parent.type === 'AssignmentExpression' && parent.left === member;
      if (isSet && !(parent.right.type === 'Literal' && parent.right.value === 0)) this.found.add('fragment');
    } else if (path[0] === ANY_KEY && !isCalled) this.follow(member, path.slice(1));
    else if (path[0] === ANY_KEY && isCalled) {
      if (ITERATES.test(name!)) this.pass(parent.arguments[0], Number(name === 'reduce'), path.slice(1));
      if (/^(?:filter|slice|concat|sort|reverse|values|entries)$/.test(name!)) this.follow(parent, path);
      if (/^(?:find|findLast|at|get|pop|shift)$/.test(name!)) this.follow(parent, path.slice(1));
    }
  }

  private argument(call: ES.CallExpression | ES.NewExpression, index: number, path: Path): void {
    const callee = unwrapped(call.callee);
    const isMethod = callee.type === 'MemberExpression';
    const name = (isMethod ? propertyOf(callee) : callee.type === 'Identifier' ? callee.name : '') ?? '';
    const isAssertion = isMethod && /^assert|^t$/.test((callee.object as ES.Identifier).name ?? '');
    if (call.arguments[index].type === 'SpreadElement') this.found.add('fragment');
    else if (this.script.functionOf(callee)) this.pass(callee, index, path);
    else if (
      MATCHES_ANY.test(name) ||
      (isMethod && MATCHES_FIRST.test(name) && (index === 0 || isAssertion))
    ) {
      this.found.add('search');
    } else if (
      KEEPS.test(name) &&
      (call.type === 'NewExpression' || /^(?:Object|Array)$/.test(ownerOf(callee)))
    ) {
      const entry = name === 'entries' ? [ANY_KEY, ANY_KEY] : [ANY_KEY];
      this.follow(call, /^(?:values|entries)$/.test(name) ? [...entry, ...path.slice(1)] : path);
    } else if (name !== 'keys') this.found.add('fragment');
  }

  /** Into a parameter of the function that `callee` stands for. */
  private pass(callee: ES.Node | undefined, index: number, path: Path): void {
    const target = callee && this.script.functionOf(callee);
    const rest = target?.params.findIndex(({ type }) => type === 'RestElement') ?? -1;
    if (target && rest >= 0 && rest <= index) this.store(target.params[rest], [ANY_KEY, ...path]);
    else if (target?.params[index]) this.store(target.params[index], path);
    // Without a parameter for it, the function may read `arguments`.
    else this.found.add('fragment');
  }

  private returned(from: ES.Node, path: Path): void {
    let owner: ES.Node | undefined = from;
    while (owner && !isFunction(owner)) owner = this.script.parentOf(owner);
    if (owner?.type === 'FunctionDeclaration' && owner.id) this.store(owner.id, [CALL, ...path]);
    else if (owner) this.follow(owner, [CALL, ...path]);
  }

  private store(target: ES.Node | null, path: Path): void {
    if (target?.type === 'Identifier') {
      const binding = this.script.bindingOf(target);
      for (const node of binding ? this.referencesTo(binding) : []) this.follow(node, path);
    } else if (target?.type === 'MemberExpression') this.storeInMember(propertyOf(target), path);
    else if (target?.type === 'AssignmentPattern') this.store(target.left, path);
    else if (target?.type === 'RestElement') this.store(target.argument, path);
    else if (target?.type === 'ArrayPattern')
      for (const item of target.elements) this.store(item, path.slice(1));
    else if (target?.type === 'ObjectPattern') {
      for (const item of target.properties) {
        if (item.type === 'RestElement') this.store(item, path);
        else if (path.length === 0 && propertyOf(item) === 'source') this.found.add('fragment');
        else if (path[0] === ANY_KEY || path[0] === propertyOf(item)) this.store(item.value, path.slice(1));
      }
    }
  }

  /** Objects are not told apart: any member of that name may be this one. */
  private storeInMember(name: string | undefined, path: Path): void {
    this.members ??= groupBy(
      this.script.nodes.filter((node) => node.type === 'MemberExpression'),
      ({ property, computed }) => (!computed && 'name' in property ? property.name : undefined),
    );
    for (const node of name === undefined ? [] : (this.members.get(name) ?? [])) this.follow(node, path);
  }
}

function ownerOf(callee: ES.Node): string {
  return callee.type === 'MemberExpression' && callee.object.type === 'Identifier' ? callee.object.name : '';
}
