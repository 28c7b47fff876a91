/** The kind of a file, by its name. Each kind has a reader. */
export type Kind = 'script' | 'markup' | 'java' | 'python' | 'go' | 'php' | 'json' | 'yaml' | 'toml' | 'list';

const KINDS = byExtension<Exclude<Kind, 'list'>>({
  script: 'js cjs mjs jsx ts cts mts tsx',
  markup: 'vue svelte html htm',
  java: 'java',
  python: 'py pyw',
  go: 'go',
  php: 'php phtml',
  json: 'json jsonc json5',
  yaml: 'yml yaml',
  toml: 'toml',
});

/** Languages that have regexes, and no reader here. */
const LANGUAGES = byExtension({
  Astro: 'astro',
  C: 'c h',
  'C#': 'cs',
  'C++': 'cc cpp cxx hpp',
  Clojure: 'clj cljs',
  CoffeeScript: 'coffee',
  Dart: 'dart',
  Elixir: 'ex exs',
  Erlang: 'erl',
  Groovy: 'groovy',
  Haskell: 'hs',
  Kotlin: 'kt kts',
  Lua: 'lua',
  Perl: 'pl pm',
  PowerShell: 'ps1',
  Ruby: 'rb',
  Rust: 'rs',
  Scala: 'scala',
  shell: 'sh bash',
  Swift: 'swift',
});

function byExtension<Name extends string>(table: Record<Name, string>): Map<string, Name> {
  const rows = Object.entries(table) as [Name, string][];
  return new Map(rows.flatMap(([name, all]) => all.split(' ').map((one) => [one, name] as const)));
}

function extensionOf(name: string): string {
  return /\.(\w{1,10})$/.exec(name)?.[1].toLowerCase() ?? '';
}

export function kindOf(name: string): Kind {
  return KINDS.get(extensionOf(name)) ?? 'list';
}

export function isData(kind: Kind): boolean {
  return kind === 'json' || kind === 'yaml' || kind === 'toml';
}

export function unreadLanguageOf(name: string): string | undefined {
  return LANGUAGES.get(extensionOf(name));
}
