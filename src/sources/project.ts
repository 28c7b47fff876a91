/** What the files around a source say of it: the versions of its engine and its framework. */
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decode } from './decode.js';
import { repositoryOf } from './git.js';

export const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];

const JAVA_VERSIONS = [
  /(?:JavaLanguageVersion\.of|jvmToolchain)\s*\(\s*["']?(\d+)/,
  /<(?:release|maven\.compiler\.release)>\s*(?:1\.)?(\d+)\s*</,
  /<(?:source|target|maven\.compiler\.(?:source|target)|(?:java|jdk)[.-]?version)>\s*(?:1\.)?(\d+)\s*</i,
  /(?:(?:source|target)Compatibility|options\.release(?:\.set)?)[\s=("']+(?:JavaVersion\.VERSION_)?(?:1[._])?(\d+)/,
];

export class Project {
  private readonly texts = new Map<string, string | undefined>();
  private readonly tops = new Map<string, string | undefined>();
  /** By the text of a build file, since thousands of sources may share one. */
  private readonly javaVersions = new Map<string, number | undefined>();

  /** `given` are files in memory, by absolute path. They stand in for those on disk. */
  constructor(
    readonly cwd: string,
    private readonly given: ReadonlyMap<string, string | Uint8Array> = new Map(),
  ) {}

  /** The release that the nearest build file with one asks for. */
  javaVersion(file: string): number | undefined {
    for (const text of this.above(file, BUILD_FILES)) {
      if (!this.javaVersions.has(text)) this.javaVersions.set(text, javaVersionIn(text));
      const version = this.javaVersions.get(text);
      if (version !== undefined) return version;
    }
    return undefined;
  }

  /** The major version of a package, by the nearest `package.json` that allows only one, or else as it is installed. */
  majorVersion(file: string, name: string): number | undefined {
    for (const text of this.above(file, ['package.json'])) {
      const { dependencies, devDependencies, peerDependencies } = jsonOf(text);
      const range: unknown = { ...peerDependencies, ...devDependencies, ...dependencies }[name];
      if (typeof range !== 'string') continue;
      const major = /^(?:npm:[\w@/-]+@)?[\^~=v ]*(\d+)[\w.*-]*$/.exec(range.trim())?.[1];
      if (major) return Number(major);
      break;
    }
    const [installed] = this.above(file, [`node_modules/${name}/package.json`]);
    return (installed && parseInt(String(jsonOf(installed).version))) || undefined;
  }

  /** The texts of the files with these names in the folders above one, the nearest first, up to its repository's root. */
  *above(file: string, names: readonly string[]): Generator<string> {
    let folder = dirname(resolve(this.cwd, file));
    if (!this.tops.has(folder)) this.tops.set(folder, repositoryOf(folder));
    for (const top = this.tops.get(folder); ; folder = dirname(folder)) {
      for (const name of names) {
        const text = this.textOf(join(folder, name));
        if (text !== undefined) yield text;
      }
      if (folder === top || folder === dirname(folder)) return;
    }
  }

  private textOf(path: string): string | undefined {
    if (!this.texts.has(path)) {
      try {
        const content = this.given.get(path) ?? readFileSync(path);
        this.texts.set(path, typeof content === 'string' ? content : decode(Buffer.from(content)));
      } catch {
        this.texts.set(path, undefined);
      }
    }
    return this.texts.get(path);
  }
}

function javaVersionIn(text: string): number | undefined {
  const build = withProperties(text);
  const version = JAVA_VERSIONS.map((syntax) => syntax.exec(build)?.[1]).find(Boolean);
  return version ? Number(version) : undefined;
}

/** A build file without its comments, and with its own Maven properties filled in. */
export function withProperties(text: string): string {
  const code = text.replace(/<!--[^]*?(?:-->|$(?![^]))|^[ \t]*\/\/.*/gm, '');
  return code.replace(
    /\$\{([\w.-]+)\}/g,
    (all, name) => code.split(`<${name}>`, 2)[1]?.split('<', 1)[0] ?? all,
  );
}

function jsonOf(text: string): Record<string, Record<string, unknown> | undefined> {
  try {
    return Object(JSON.parse(text.replace(/^\ufeff/, '')));
  } catch {
    return {};
  }
}
