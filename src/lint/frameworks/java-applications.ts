/** Sorts Java classes into the applications that serve them, and gives each what it inherits. */
import { existsSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { groupBy } from '../../sources/occurrence.js';
import { BUILD_FILES } from '../../sources/project.js';
import type { Annotation, JavaMethod, JavaType } from './java-reader.js';

/** A concrete class, with the annotations and methods of its supertypes where it has none of its own. */
export interface Resource {
  readonly type: JavaType;
  readonly annotations: readonly Annotation[];
  readonly methods: readonly JavaMethod[];
  readonly isExtended: boolean;
  /** The parents and annotations, of it and of its supertypes, whose code is not in the run. */
  readonly unseen: readonly string[];
}

export function named(annotations: readonly Annotation[], name: string): Annotation | undefined {
  return annotations.find((annotation) => annotation.name === name);
}

export function applicationsOf(types: readonly JavaType[], cwd: string): Resource[][] {
  const roots = new Map<string, string>();
  const modules = new Map(types.map((type) => [type, moduleOf(type.file.name, cwd, roots)]));
  const byName = groupBy(types, ({ name }) => name);
  /** Types are known by their simple names, so the nearest one counts, if there is just one. */
  const parentsOf = (type: JavaType): JavaType[] =>
    type.parents.flatMap((name) => {
      const all = byName.get(name) ?? [];
      const near = [
        all.filter((other) => posix.dirname(other.file.name) === posix.dirname(type.file.name)),
        all.filter((other) => modules.get(other) === modules.get(type)),
        all,
      ].find((candidates) => candidates.length > 0);
      return near?.length === 1 ? near : [];
    });
  const parents = new Map(types.map((type) => [type, parentsOf(type)]));
  const extended = new Set([...parents.values()].flat());

  const resourceOf = (type: JavaType): Resource => {
    const line = new Set([type]);
    for (const one of line) for (const parent of parents.get(one)!) line.add(parent);
    const methods: JavaMethod[] = [];
    for (const one of line) {
      methods.push(...one.methods.filter((method) => !methods.some((own) => overrides(own, method))));
    }
    return {
      type,
      annotations: [...line].flatMap((one) => one.annotations),
      methods,
      isExtended: extended.has(type),
      unseen: [...line].flatMap((one) =>
        one.strangers.filter((name) => !parents.get(one)!.some((parent) => parent.name === name)),
      ),
    };
  };

  return [...groupBy(types, (type) => modules.get(type)).values()].flatMap((inModule) => {
    const starters = inModule.filter(({ lists }) => lists);
    const resources = inModule.filter(({ isConcrete }) => isConcrete).map(resourceOf);
    const served = resources.filter(
      ({ methods, annotations }) =>
        methods.length > 0 || annotations.some(({ name }) => name.endsWith('Controller')),
    );
    return [
      ...groupBy(served, ({ type }) =>
        starters.length > 1 ? starterOf(type, starters) : undefined,
      ).values(),
    ];
  });
}

function overrides(own: JavaMethod, inherited: JavaMethod): boolean {
  const { name, parameters } = inherited;
  return (
    own.name === name &&
    own.parameters.length === parameters.length &&
    parameters.every((type, i) => !type || !own.parameters[i] || type === own.parameters[i])
  );
}

/** Among several applications of one module: that which lists the class, or else the nearest one above it. */
function starterOf(type: JavaType, starters: readonly JavaType[]): JavaType | undefined {
  const folderOf = ({ file }: JavaType): string => file.name.slice(0, file.name.lastIndexOf('/') + 1);
  const above = starters.filter((starter) => type.file.name.startsWith(folderOf(starter)));
  const listing = starters.filter(({ lists }) => lists!.has(type.name));
  return (
    listing.find((starter) => above.includes(starter)) ??
    listing[0] ??
    above.sort((a, b) => folderOf(b).length - folderOf(a).length)[0]
  );
}

/** The folder of the nearest `src` or build file. Tests set up applications of their own, so each stands alone. */
function moduleOf(file: string, cwd: string, roots: Map<string, string>): string {
  if (/(?:^|\/)src\/(?:test|it|\w+Test)\//.test(file)) return file;
  const rootOf = (folder: string): string => {
    let root = roots.get(folder);
    if (root !== undefined) return root;
    const isTop = ['.', '..', ''].includes(posix.basename(folder));
    const isRoot =
      posix.basename(folder) === 'src' || BUILD_FILES.some((name) => existsSync(resolve(cwd, folder, name)));
    roots.set(folder, (root = isTop || isRoot ? folder : rootOf(posix.dirname(folder))));
    return root;
  };
  return rootOf(posix.dirname(file));
}
