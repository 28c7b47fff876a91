/** The options of a run, from its caller and from the config file. A mistake is a `TypeError` that names it. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { type Dialect, dialectNamed, DIALECTS, SYNTAXES } from '../dialects/index.js';
import { RegexEquivError } from '../errors.js';
import { type Mode, MODES } from '../ir/program.js';
import { oneOf } from '../one-of.js';
import { nameFrom } from '../sources/paths.js';
import type { ReadSettings } from '../sources/settings.js';
import type { WalkSettings } from '../sources/walk.js';
import { attempt, DEFAULT_LINT_STATES } from './analysis/quota.js';
import type { Severity } from './rule.js';
import { RULE_NAMES, type RuleName } from './rules/index.js';
import { readStored } from './stored-file.js';

const CONFIG_NAME = 'regex-equiv.config.json';
const CONFIG_VERSION = 1;

/** How rule files are read: lists, JSON, YAML and TOML. */
export interface RuleFileConfig {
  /** The syntax of their patterns. Without it, they are read as JavaScript and judged with care. */
  dialect?: Dialect;
  /** The flags of those that have none of their own; `''` for none. Without it, any may have `i`. */
  flags?: string;
  /** More keys that hold patterns. */
  keys?: readonly string[];
  /** Take `/…/` as a bare source, and any named file as a list. */
  raw?: boolean;
}

/** Settings for some files. They win over the others beside them, and a later one over an earlier. */
export interface Override extends RuleFileConfig {
  /** Globs. One that does not end in `*` also has its files read as lists, if they are of no other kind. */
  files: readonly string[];
  ordered?: boolean;
}

/** What a config file can set. Its paths and globs start from its own folder. */
export interface LintConfig extends RuleFileConfig {
  /** What `equivalent` means; `spans` by default. */
  mode?: Mode;
  /** Whether the first entry that matches wins, in every list or in those of the files that match these globs. */
  ordered?: boolean | readonly string[];
  overrides?: readonly Override[];
  /** Make warnings of exponential and suspicious patterns. */
  strict?: boolean;
  rules?: Readonly<Partial<Record<RuleName, Severity | 'off'>>>;
  /** Globs of files and folders to leave out. */
  ignore?: readonly string[];
  /** A file of known findings, which are not reported. */
  baseline?: string;
  /** The budget of each question. */
  maxStates?: number;
}

export interface Progress {
  /** `reading`, or the name of a rule. */
  phase: string;
  done: number;
  total: number;
}

/** These win over the config file. */
export interface LintOptions extends LintConfig {
  /** Where relative paths start; the current folder by default. */
  cwd?: string;
  /** The config file, or `false` for none. By default, the nearest `regex-equiv.config.json` from `cwd` up. */
  config?: string | false;
  /** Write all findings to `baseline` first, so that none is reported. */
  updateBaseline?: boolean;
  /** Make the edits that are proven safe, and report what is left. */
  fix?: boolean;
  onProgress?: (progress: Progress) => void;
}

export interface FileSettings extends ReadSettings {
  readonly ordered: boolean;
}

export interface LintSettings extends WalkSettings {
  readonly strict: boolean;
  readonly fix: boolean;
  readonly mode: Mode;
  readonly rules: NonNullable<LintConfig['rules']>;
  readonly maxStates: number;
  /** An absolute path. */
  readonly baseline: string | undefined;
  readonly updateBaseline: boolean;
  /** It takes an absolute path. */
  readonly settingsFor: (path: string) => FileSettings;
  readonly onProgress: LintOptions['onProgress'];
}

type Shape = readonly [description: string, fits: (value: unknown) => boolean];

const isStrings = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== '');
const STRING: Shape = ['a string', (value) => typeof value === 'string'];
const BOOLEAN: Shape = ['a boolean', (value) => typeof value === 'boolean'];
const STRINGS: Shape = ['a list of strings', isStrings];

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const RULE_FILE_SHAPES = { dialect: STRING, flags: STRING, keys: STRINGS, raw: BOOLEAN };
const OVERRIDE_SHAPES: Readonly<Record<keyof Override, Shape>> = {
  files: STRINGS,
  ...RULE_FILE_SHAPES,
  ordered: BOOLEAN,
};

const CONFIG_SHAPES: Readonly<Record<keyof LintConfig, Shape>> = {
  mode: STRING,
  ...RULE_FILE_SHAPES,
  ordered: ['a boolean or a list of globs', (value) => typeof value === 'boolean' || isStrings(value)],
  overrides: [
    'a list of objects, each with files',
    (value) => Array.isArray(value) && value.every((item) => isObject(item) && item.files),
  ],
  strict: BOOLEAN,
  rules: ['an object', isObject],
  ignore: STRINGS,
  baseline: STRING,
  maxStates: ['a number, 1 or more', (value) => typeof value === 'number' && value >= 1],
};

const OPTION_SHAPES: Readonly<Record<keyof LintOptions, Shape>> = {
  ...CONFIG_SHAPES,
  cwd: STRING,
  config: ['a path or false', (value) => typeof value === 'string' || value === false],
  updateBaseline: BOOLEAN,
  fix: BOOLEAN,
  onProgress: ['a function', (value) => typeof value === 'function'],
};

export function lintSettingsOf(options: LintOptions = {}): LintSettings {
  if (!isObject(options)) throw new TypeError('options must be an object');
  check(options, OPTION_SHAPES, 'options.');
  const cwd = resolve(options.cwd ?? '');
  const path =
    options.config === false ? undefined : options.config ? resolve(cwd, options.config) : configAbove(cwd);
  const config = path ? readConfig(path, nameFrom(cwd, path)) : {};
  const home = path ? dirname(path) : cwd;

  const baseline = options.baseline
    ? resolve(cwd, options.baseline)
    : config.baseline && resolve(home, config.baseline);
  if (options.updateBaseline && !baseline)
    throw new TypeError('To update a baseline, name it with baseline (--baseline)');
  const [ownExcluded, configExcluded] = [matcher(cwd, options.ignore), matcher(home, config.ignore)];
  return {
    cwd,
    mode: options.mode ?? config.mode ?? 'spans',
    strict: options.strict ?? config.strict ?? false,
    fix: options.fix ?? false,
    ...perFile([
      [home, config],
      [cwd, options],
    ]),
    rules: { ...config.rules, ...options.rules },
    maxStates: options.maxStates ?? config.maxStates ?? DEFAULT_LINT_STATES,
    baseline: baseline || undefined,
    updateBaseline: options.updateBaseline ?? false,
    isExcluded: (file) => file === baseline || ownExcluded(file) || configExcluded(file),
    onProgress: options.onProgress,
  };
}

/** Each config comes with the folder that its globs start from, and wins over those before it. */
function perFile(
  configs: readonly (readonly [string, LintConfig])[],
): Pick<LintSettings, 'settingsFor' | 'isListed'> {
  const layers = configs.flatMap(([folder, config]) => [
    { ...config, applies: matcher(folder, true), isOrdered: matcher(folder, config.ordered) },
    ...(config.overrides ?? []).map((own) => ({
      ...own,
      applies: matcher(folder, own.files),
      isOrdered: matcher(folder, own.ordered),
    })),
  ]);
  const lists = configs.map(([folder, { overrides = [] }]) => {
    const globs = overrides
      .flatMap(({ files }) => files)
      .filter((glob) => glob[0] === '!' || !/[*/]$/.test(glob));
    return matcher(folder, globs, false);
  });
  return {
    isListed: (path) => lists.some((fits) => fits(path)),
    settingsFor(path) {
      const own = layers.filter(({ applies }) => applies(path));
      const last = (name: keyof RuleFileConfig | 'ordered'): (typeof own)[number] | undefined =>
        own.findLast((layer) => layer[name] !== undefined);
      const name = last('dialect')?.dialect;
      return {
        dialect: name && dialectNamed(name, 'dialect'),
        flags: last('flags')?.flags,
        keys: own.flatMap(({ keys = [] }) => keys),
        raw: last('raw')?.raw ?? false,
        ordered: last('ordered')?.isOrdered(path) ?? false,
      };
    },
  };
}

function check(config: LintConfig, shapes: Readonly<Record<string, Shape>>, prefix: string): void {
  for (const [name, value] of Object.entries(config)) {
    if (!Object.hasOwn(shapes, name)) {
      throw new TypeError(`${prefix}${name} is not an option; they are ${Object.keys(shapes).join(', ')}`);
    }
    if (value !== undefined && !shapes[name][1](value))
      throw new TypeError(`${prefix}${name} must be ${shapes[name][0]}`);
  }
  if (config.mode !== undefined) oneOf(config.mode, MODES, `${prefix}mode`);
  const { dialect, flags } = config;
  // The dialect that goes with these flags may be given elsewhere.
  const dialects = dialect === undefined ? DIALECTS : [dialectNamed(dialect, `${prefix}dialect`)];
  const refusals = flags
    ? dialects.map((one) => attempt(() => SYNTAXES[one].key({ source: '', flags })))
    : [];
  if (refusals[0] instanceof RegexEquivError && refusals.every((one) => one instanceof RegexEquivError)) {
    throw new TypeError(`${prefix}flags: ${refusals[0].reason}`);
  }
  config.overrides?.forEach((override, i) => check(override, OVERRIDE_SHAPES, `${prefix}overrides[${i}].`));
  for (const [rule, grade] of Object.entries(config.rules ?? {})) {
    oneOf(rule, RULE_NAMES, `${prefix}rules: a rule`);
    oneOf(grade, ['off', 'info', 'warning', 'error'], `${prefix}rules.${rule}`);
  }
}

function configAbove(folder: string): string | undefined {
  if (existsSync(join(folder, CONFIG_NAME))) return join(folder, CONFIG_NAME);
  const isTop = folder === dirname(folder) || existsSync(join(folder, '.git'));
  return isTop ? undefined : configAbove(dirname(folder));
}

function readConfig(path: string, name: string): LintConfig {
  const config = { ...readStored(path, name, 'config file', CONFIG_VERSION) };
  delete config.version;
  check(config, CONFIG_SHAPES, `${name}: `);
  return config;
}

/** As in `.gitignore`, a glob without a slash matches at any depth, and a folder stands for all that is in it. */
function matcher(
  folder: string,
  globs: boolean | readonly string[] = false,
  withContents = true,
): (path: string) => boolean {
  if (typeof globs === 'boolean') return () => globs;
  const tests = globs.map((glob) => {
    const given = glob.replace(/^!|\/$/g, '');
    const body = isAbsolute(given) ? `./${nameFrom(folder, given)}` : given;
    const isRooted = body.includes('/');
    const whole = isRooted ? body.replace(/^\.\//, '') : `**/${body}`;
    const matches = picomatch(withContents ? [whole, `${whole}/**`] : whole, { dot: true });
    // No wildcard matches `..`, which starts the name of a file outside the folder.
    const fits = (name: string): boolean => matches(isRooted ? name : name.replace(/^(?:\.\.\/)+/, ''));
    return { wanted: glob[0] !== '!', fits };
  });
  return (path) => tests.findLast(({ fits }) => fits(nameFrom(folder, path)))?.wanted ?? false;
}
