/** What routing needs of a Java file, kept without its tree: annotated types and methods, and string constants. */
import type { SyntaxNode } from '@lezer/common';
import { partsOf } from '../../sources/code/tree.js';
import type { JavaUnit } from '../../sources/java/unit.js';
import { MAX_CONSTANT_DEPTH, sum } from '../../sources/script/script.js';
import type { Site, SourceFile } from '../../sources/source-file.js';

/** Strings to join. A list stands for a constant of another file: each `Type.NAME` that it may be. */
type Text = readonly (string | readonly string[])[];

export interface Value {
  readonly text: Text;
  /** Its `pattern` is the expression as written. */
  readonly site: Site;
}

export interface Annotation {
  /** Without its package. */
  readonly name: string;
  readonly site: Site;
  readonly values: ReadonlyMap<string, readonly Value[]>;
}

export interface JavaMethod {
  readonly name: string;
  /** The types of its parameters, without packages and arguments. A type variable has none, as it may be any. */
  readonly parameters: readonly (string | undefined)[];
  readonly annotations: readonly Annotation[];
}

export interface JavaType {
  readonly file: SourceFile;
  readonly name: string;
  readonly isConcrete: boolean;
  /** What it extends and implements. */
  readonly parents: readonly string[];
  readonly annotations: readonly Annotation[];
  readonly methods: readonly JavaMethod[];
  /** Those of its parents and annotations that are not from a library which we know to add no prefix. */
  readonly strangers: readonly string[];
  /** For a class that starts an application: the classes that it names. */
  readonly lists?: ReadonlySet<string>;
}

/** A method with none of these has the annotations of the one that it overrides. One in capitals may be a request method. */
const ROUTING_NAME = /Mapping$|Exchange$|^(?:Path|Consumes|Produces|[A-Z]{3,})$/;
const KNOWN_LIBRARY =
  /^(?:javax?|jakarta|lombok|org\.(?:springframework|slf4j|apache|springdoc)|io\.(?:swagger|micrometer))\./;
/** For where a wildcard or nothing imports them. */
const KNOWN_NAME =
  /^(?:(?:Rest)?Controller|RequestMapping|HttpExchange|ResponseBody|CrossOrigin|Validated|Transactional|Profile|Conditional\w*|PreAuthorize|Secured|Scope|Lazy|SessionAttributes|Deprecated|SuppressWarnings|Serializable|Slf4j|\w+ArgsConstructor|Tag)$/;
const STARTS_APPLICATION = /^(?:SpringBootApplication|ApplicationPath|Application|ResourceConfig)$/;

export class JavaProject {
  readonly types: JavaType[] = [];
  /** The annotations that the run declares, each with those on it. */
  readonly annotationTypes = new Map<string, readonly Annotation[]>();
  /** Whether some code gives controllers prefixes by a rule of its own, replaces how mappings are made, or asks for `AntPathMatcher`. */
  addsPrefixes = false;
  remaps = false;
  usesAnt = false;
  private readonly parents = new Map<string, string[]>();
  private readonly constants = new Map<string, Text[]>();
  private readonly resolved = new Map<string, string | undefined>();

  add(unit: JavaUnit): void {
    const { text } = unit.file;
    this.addsPrefixes ||= /\.(?:setPathPrefixes|addPathPrefix)\s*\(/.test(text);
    this.remaps ||=
      /(?:extends\s+RequestMappingHandlerMapping\b|new\s+RequestMappingHandlerMapping\(\)\s*\{)[^]*\bget(?:MappingForMethod|Custom\w+Condition)\b/.test(
        text,
      );
    this.usesAnt ||=
      text.includes('PathMatchConfigurer') && /\.setPathMatcher\(|\.setPatternParser\(null/.test(text);
    for (const node of unit.all('AnnotationTypeDeclaration')) {
      const name = unit.textOf(node.getChild('Identifier') ?? node);
      this.annotationTypes.set(name, annotationsOf(unit, node, name));
    }
    for (const kind of ['ClassDeclaration', 'InterfaceDeclaration', 'RecordDeclaration']) {
      for (const node of unit.all(kind)) this.addType(unit, node);
    }
  }

  /** The string that a value stands for, once all files are in. */
  string({ text }: Pick<Value, 'text'>, depth = 0): string | undefined {
    const joined = sum(text.map((part) => (typeof part === 'string' ? part : this.constant(part, depth))));
    return joined as string | undefined;
  }

  private constant(keys: readonly string[], depth: number): string | undefined {
    // A type also has the constants of those that it extends or implements.
    const all = new Set(keys);
    for (const one of all) {
      const [type, name] = one.split('.');
      for (const parent of this.parents.get(type) ?? []) all.add(`${parent}.${name}`);
    }
    const key = [...all].find((one) => this.constants.has(one));
    if (key === undefined || depth > MAX_CONSTANT_DEPTH) return undefined;
    if (!this.resolved.has(key)) {
      // A constant that refers to itself finds this.
      this.resolved.set(key, undefined);
      const values = new Set(this.constants.get(key)!.map((text) => this.string({ text }, depth + 1)));
      if (values.size === 1) this.resolved.set(key, [...values][0]);
    }
    return this.resolved.get(key);
  }

  private addType(unit: JavaUnit, node: SyntaxNode): void {
    const name = nameOf(unit, node);
    const body = node.lastChild!;
    for (const field of [
      ...body.getChildren('FieldDeclaration'),
      ...body.getChildren('ConstantDeclaration'),
    ]) {
      const isConstant =
        field.name === 'ConstantDeclaration' || field.getChild('Modifiers')?.getChild('final');
      if (!isConstant || unit.textOf(field.getChild('TypeName') ?? field) !== 'String') continue;
      for (const declarator of field.getChildren('VariableDeclarator')) {
        const key = `${name}.${nameOf(unit, declarator)}`;
        this.constants.set(key, [
          ...(this.constants.get(key) ?? []),
          textOf(unit, partsOf(declarator).at(-1)!, name),
        ]);
      }
    }

    const annotations = annotationsOf(unit, node, name);
    const variables = partsOf(node.getChild('TypeParameters')).map((one) => nameOf(unit, one));
    const methods = body.getChildren('MethodDeclaration').map((method) => ({
      name: nameOf(unit, method),
      parameters: partsOf(method.getChild('FormalParameters')).map((parameter) => {
        const type = partsOf(parameter).find((part) => part.name.includes('Type')) ?? parameter;
        const word = lastWord(unit.nameOf(type).replace(/<[^]*>/, ''));
        return variables.includes(word) || word.length === 1 ? undefined : word;
      }),
      annotations: annotationsOf(unit, method, name),
    }));
    const parents = ['Superclass', 'SuperInterfaces', 'ExtendsInterfaces']
      .flatMap((kind) => node.getChildren(kind))
      .flatMap((clause) => partsOf(clause.getChild('InterfaceTypeList') ?? clause))
      .filter((type) => type.name.includes('Type'))
      .map((type) => lastWord(unit.nameOf(type).split('<')[0]));
    const starts = [...parents, ...annotations.map((one) => one.name)].some((word) =>
      STARTS_APPLICATION.test(word),
    );
    const listed = (): string[] =>
      unit
        .all('ClassLiteral')
        .concat(unit.all('ObjectCreationExpression'))
        .map((use) => lastWord(unit.nameOf(partsOf(use).find((part) => part.name.includes('Type')) ?? use)));
    const isStranger = (word: string): boolean => {
      const path = unit.imports.find((one) => lastWord(one) === word);
      return path ? !KNOWN_LIBRARY.test(path) : !KNOWN_NAME.test(word);
    };
    this.parents.set(name, [...(this.parents.get(name) ?? []), ...parents]);
    this.types.push({
      file: unit.file,
      name,
      isConcrete: node.name !== 'InterfaceDeclaration' && !node.getChild('Modifiers')?.getChild('abstract'),
      parents,
      annotations,
      methods: methods.filter((method) => method.annotations.some((one) => ROUTING_NAME.test(one.name))),
      strangers: [...parents, ...annotations.map((one) => one.name)].filter(isStranger),
      lists: starts ? new Set(listed()) : undefined,
    });
  }
}

/** The constants of `MediaType`, in Spring and in JAX-RS, are named after their values. */
export function mediaTypeNamed(name: string): string | undefined {
  const [, kind, rest] =
    /^(?:[\w.]*\.)?(APPLICATION|TEXT|IMAGE|MULTIPART)_([A-Z0-9_]+?)(?:_VALUE)?$/.exec(name) ?? [];
  const special = {
    FORM_URLENCODED: 'x-www-form-urlencoded',
    NDJSON: 'x-ndjson',
    JSON_UTF8: 'json;charset=utf-8',
  }[rest];
  return (
    kind && `${kind}/${special ?? rest.replace(/_(?=JSON$|XML$)/, '+').replaceAll('_', '-')}`.toLowerCase()
  );
}

export function lastWord(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf('.') + 1);
}

function nameOf(unit: JavaUnit, declaration: SyntaxNode): string {
  const definition = declaration.getChild('Definition');
  return definition ? unit.textOf(definition) : '';
}

function annotationsOf(unit: JavaUnit, declaration: SyntaxNode, owner: string): Annotation[] {
  const siteOf = (node: SyntaxNode): Site => ({
    file: unit.file,
    start: node.from,
    end: node.to,
    pattern: unit.textOf(node),
  });
  return partsOf(declaration.getChild('Modifiers')).flatMap((node) => {
    const name = node.name.endsWith('Annotation') ? lastWord(unit.nameOf(partsOf(node)[0] ?? node)) : '';
    if (!name) return [];
    const values = new Map<string, Value[]>();
    for (const [key, items] of unit.valuesOf(node)) {
      values.set(
        key,
        items.map((item) => ({ text: textOf(unit, item, owner), site: siteOf(item) })),
      );
    }
    return [{ name, site: siteOf(node), values }];
  });
}

function textOf(unit: JavaUnit, expression: SyntaxNode, owner: string): Text {
  const whole = unit.string(expression);
  if (whole !== undefined) return [whole];
  const operands: SyntaxNode[] = [];
  let left = expression;
  for (; left.name === 'BinaryExpression'; left = partsOf(left)[0]) operands.push(partsOf(left).at(-1)!);
  return [left, ...operands.reverse()].map((operand) => {
    const name = unit.nameOf(operand);
    if (operand.name === 'FieldAccess') return unit.string(operand) ?? [name.split('.').slice(-2).join('.')];
    if (operand.name !== 'Identifier') return unit.string(operand) ?? [];
    const imported = unit.imports.filter((path) => [name, '*'].includes(lastWord(path)));
    return (
      unit.string(operand) ??
      [owner, ...imported.map((path) => path.split('.').at(-2))].map((type) => `${type}.${name}`)
    );
  });
}
