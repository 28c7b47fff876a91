/** A parsed Java file, with its imports and constants. Nothing in it is run. */
import type { SyntaxNode, Tree } from '@lezer/common';
import { CodeTree, partsOf } from '../code/tree.js';
import { MAX_CONSTANT_DEPTH, sum } from '../script/script.js';
import type { SourceFile } from '../source-file.js';
import { literalValue } from './literals.js';

/** Gives the value of a name that the file does not declare, such as `Pattern.DOTALL`. */
export type Outside = (name: string) => string | number | undefined;

const TYPES = /^(?:Class|Interface|Enum|Record|AnnotationType)Declaration$/;
const SCOPES =
  /Body$|^(?:Program|Block|SwitchBlock|ForStatement|EnhancedForStatement|CatchClause|LambdaExpression|TryWithResourcesStatement|(?:Method|Constructor|Record)Declaration)$/;

export class JavaUnit extends CodeTree {
  /** Each import as written, without `static`: `java.util.List`, `java.util.regex.*`. */
  readonly imports: string[] = [];
  /** From `start of scope:end of scope:name` to the node that defines the name there. */
  private readonly variables = new Map<string, SyntaxNode>();
  private readonly types = new Map<string, SyntaxNode>();
  private readonly constants = new Map<number, string | number | undefined>();
  private readonly assigned = new Set<string>();
  private depth = 0;

  constructor(
    file: SourceFile,
    tree: Tree,
    private readonly outside: Outside = () => undefined,
  ) {
    super(file, tree);
    for (const node of this.all('ImportDeclaration')) {
      this.imports.push(this.textOf(node).replace(/^import\s+(?:static\s)?|[\s;]/g, ''));
    }
    for (const node of this.all('AssignmentExpression')) {
      this.assigned.add(
        this.textOf(node.firstChild!)
          .replace(/^[^]*\./, '')
          .trim(),
      );
    }
    for (const node of this.all('Definition')) this.define(node);
  }

  /** The values of an annotation by name, a lone one under `value`. An array `{a, b}` gives its items. */
  valuesOf(annotation: SyntaxNode): Map<string, SyntaxNode[]> {
    const values = new Map<string, SyntaxNode[]>();
    for (const item of partsOf(annotation.getChild('AnnotationArgumentList'))) {
      const isPair = item.name === 'ElementValuePair';
      const value = isPair ? partsOf(item).at(-1)! : item;
      const items = value.name === 'ElementValueArrayInitializer' ? partsOf(value) : [value];
      values.set(isPair ? this.textOf(item.firstChild!) : 'value', items);
    }
    return values;
  }

  /** The value of an expression made of literals, text blocks, `+` and this file's constants. */
  string(node: SyntaxNode): string | undefined {
    const value = this.constant(node);
    return typeof value === 'string' ? value : undefined;
  }

  constant(node: SyntaxNode): string | number | undefined {
    if (this.depth >= MAX_CONSTANT_DEPTH) return undefined;
    this.depth++;
    const value = this.evaluate(node);
    this.depth--;
    return value;
  }

  /** Where this file defines the variable that `NAME`, `this.NAME` or `Type.NAME` refers to. */
  definitionOf(node: SyntaxNode): SyntaxNode | undefined {
    if (node.name !== 'Identifier' && node.name !== 'FieldAccess') return undefined;
    const [name, owner] = this.nameOf(node).split('.').reverse();
    if (owner !== undefined && owner !== 'this') {
      const body = this.types.get(owner)?.lastChild;
      return body ? this.variables.get(keyOf(body, name)) : undefined;
    }
    for (let scope = node.parent; scope; scope = scope.parent) {
      const isType = /(?<!Constructor)Body$/.test(scope.name);
      const found = isType || !owner ? this.variables.get(keyOf(scope, name)) : undefined;
      if (found && (isType || found.from < node.from)) return found;
    }
    return undefined;
  }

  private evaluate(node: SyntaxNode): string | number | undefined {
    switch (node.name) {
      case 'ParenthesizedExpression':
        return this.constant(partsOf(node)[0] ?? node.firstChild);
      case 'Identifier':
      case 'FieldAccess': {
        const definition = this.definitionOf(node);
        return definition ? this.valueOfVariable(definition) : this.outside(this.nameOf(node));
      }
      case 'BinaryExpression':
        return this.combine(node);
      default:
        return literalValue(node.name, this.textOf(node));
    }
  }

  /** A long chain of one operator leans to the left, and is walked without recursion. */
  private combine(node: SyntaxNode): string | number | undefined {
    const operatorOf = (binary: SyntaxNode): string => this.textOf(partsOf(binary)[1] ?? binary);
    const operator = operatorOf(node);
    const operands: SyntaxNode[] = [];
    let left = node;
    for (; left.name === 'BinaryExpression' && operatorOf(left) === operator; left = partsOf(left)[0]) {
      operands.push(partsOf(left).at(-1)!);
    }
    operands.push(left);
    const values = operands.reverse().map((operand) => this.constant(operand));
    if (operator === '|') {
      return values.every((value) => typeof value === 'number') ? values.reduce((a, b) => a | b) : undefined;
    }
    // `'a' + 'b'` adds numbers; only a string among the first two makes it join text.
    const joins = operands.slice(0, 2).some((item, i) => typeof values[i] === 'string' && !this.isChar(item));
    const adds = values.slice(0, 2).every((value) => typeof value === 'number');
    return operator === '+' && (joins || adds) ? sum(values) : undefined;
  }

  private isChar(node: SyntaxNode): boolean {
    if (node.name === 'ParenthesizedExpression') return /^[\s(]*'[^]{1,6}'[\s)]*$/.test(this.textOf(node));
    const type = this.definitionOf(node)?.parent?.parent?.getChild('PrimitiveType');
    return node.name === 'CharacterLiteral' || (!!type && this.textOf(type) === 'char');
  }

  /** A variable is constant if it is final, or if it is private or local and never assigned again. */
  private valueOfVariable(definition: SyntaxNode): string | number | undefined {
    const declarator = definition.parent!;
    if (declarator.name !== 'VariableDeclarator' || !declarator.getChild('AssignOp')) return undefined;
    const declaration = declarator.parent!;
    const has = (modifier: string): boolean => !!declaration.getChild('Modifiers')?.getChild(modifier);
    const annotated = has('Annotation') || has('MarkerAnnotation');
    const unseen = declaration.name === 'LocalVariableDeclaration' || (has('private') && !annotated);
    const isFinal = has('final') || declaration.name === 'ConstantDeclaration';
    if (!isFinal && !(unseen && !this.assigned.has(this.textOf(definition)))) return undefined;
    if (!this.constants.has(definition.from)) {
      // A constant that refers to itself finds this.
      this.constants.set(definition.from, undefined);
      const value = this.constant(partsOf(declarator).at(-1)!);
      // `++` and `--` change a number without an assignment.
      if (isFinal || typeof value === 'string' || !/\+\+|--/.test(this.textOf(declaration.parent!))) {
        this.constants.set(definition.from, value);
      }
    }
    return this.constants.get(definition.from);
  }

  private define(definition: SyntaxNode): void {
    const name = this.textOf(definition);
    let scope = definition.parent!;
    if (TYPES.test(scope.name)) this.types.set(name, scope);
    if (scope.name.endsWith('Declaration')) return;
    while (!SCOPES.test(scope.name) && scope.parent) scope = scope.parent;
    this.variables.set(keyOf(scope, name), definition);
  }
}

function keyOf(scope: SyntaxNode, name: string): string {
  return `${scope.from}:${scope.to}:${name}`;
}
