/** What other files do with an exported pattern. They are matched by name alone, so imports need no resolving. */
import { type Kind, kindOf } from './kind.js';
import type { Occurrence, Use } from './occurrence.js';
import type { SourceFile } from './source-file.js';

const JAVA_MATCHER = String.raw`\.\s*matcher\((?:[^()]|\([^()]{0,200}\)){0,200}\)\s*\.`;
/** What follows a name. Text is enough for this, so a file with no pattern of its own need not be parsed. */
const SIGNS: Partial<Record<Kind, readonly (readonly [Use, RegExp])[]>> = {
  script: [['fragment', /\??\.source\b/g]],
  python: [
    ['fragment', /\.pattern\b/g],
    ['whole', /\.fullmatch\b/g],
    ['start', /\.match\(/g],
    ['search', /\.(?:search|findall|finditer|subn?)\(/g],
  ],
  go: [['fragment', /\.(?:String|Longest)\(\)/g]],
  java: [
    // A matcher that is kept for later may be used in any way.
    ['fragment', /\.pattern\(\)|\.matcher\([^;\n]{0,200}\)(?<!\(\));/g],
    ['whole', new RegExp(String.raw`${JAVA_MATCHER}matches\(|\.asMatchPredicate\(`, 'g')],
    ['start', new RegExp(String.raw`${JAVA_MATCHER}lookingAt\(`, 'g')],
    ['search', new RegExp(String.raw`${JAVA_MATCHER}(?:find|replace|results)|\.asPredicate\(`, 'g')],
  ],
};
/** Many a parameter has such a name, so a match through it says nothing of ours. */
const COMMON_NAME = /^(?:.{1,3}|pattern|regexp?)$/;

export class SharedUses {
  /** For each name and use, the file that makes it, unless several do. */
  private readonly uses = new Map<string, Map<Use, SourceFile | undefined>>();

  add(file: SourceFile, pasted: readonly string[] = []): void {
    for (const name of pasted) this.note(file, name, 'fragment');
    for (const [use, sign] of SIGNS[languageOf(file)] ?? []) {
      for (const { index } of file.text.matchAll(sign)) {
        const name = /(?<![\w$])([\w$]+)\s*$/.exec(file.text.slice(Math.max(0, index - 100), index))?.[1];
        if (name && (use === 'fragment' || !COMMON_NAME.test(name))) this.note(file, name, use);
      }
    }
  }

  /** The occurrence with the uses that other files make of its name. */
  complete(occurrence: Occurrence): Occurrence {
    const { file, name, exported, uses = [] } = occurrence;
    const all = (exported && this.uses.get(`${languageOf(file)} ${name}`)) || [];
    const more = [...all].filter(([, user]) => user !== file).map(([use]) => use);
    return more.length > 0 ? { ...occurrence, uses: [...new Set([...uses, ...more])] } : occurrence;
  }

  private note(file: SourceFile, name: string, use: Use): void {
    const key = `${languageOf(file)} ${name}`;
    const users = this.uses.get(key) ?? new Map();
    this.uses.set(key, users.set(use, users.has(use) && users.get(use) !== file ? undefined : file));
  }
}

function languageOf({ name }: SourceFile): Kind {
  const kind = kindOf(name);
  return kind === 'markup' ? 'script' : kind;
}
