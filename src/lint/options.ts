/** The options of a run, from its caller and from the config file. A mistake is a `TypeError` that names it. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { settingsOf } from '../api/options.js';
import type { Dialect } from '../dialects/index.js';
import type { Mode } from '../ir/program.js';
import { oneOf } from '../one-of.js';
import type { ReadSettings } from '../sources/settings.js';
import { nameFrom } from '../sources/walk.js';
import { DEFAULT_LINT_STATES } from './analysis/quota.js';
import type { Severity } from './rule.js';
import { RULE_NAMES, type RuleName } from './rules/index.js';
import { readStored } from './stored-file.js';

const CONFIG_NAME = 'regex-equiv.config.json';

/** What a config file can set. Its paths and globs start from its own folder. */
export interface LintConfig {
  /** What `equivalent` means; `spans` by default. */
  mode?: Mode;
  /** The syntax of patterns in lists, JSON and YAML. */
  dialect?: Dialect;
  /** Whether the first entry that matches wins, in every list or in those of the files that match these globs. */
  ordered?: boolean | readonly string[];
  /** More keys that hold patterns, in JSON and YAML. */
  keys?: readonly string[];
  /** Take `/…/` in lists, JSON and YAML as a bare source. */
  raw?: boolean;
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
  onProgress?: (progress: Progress) => void;
}

export interface LintSettings extends ReadSettings {
  readonly cwd: string;
  readonly mode: Mode;
  readonly rules: NonNullable<LintConfig['rules']>;
  readonly maxStates: number;
  /** An absolute path. */
  readonly baseline: string | undefined;
  readonly updateBaseline: boolean;
  /** Both take an absolute path. */
  readonly isOrdered: (path: string) => boolean;
  readonly isExcluded: (path: string) => boolean;
  readonly onProgress: LintOptions['onProgress'];
}

type Shape = readonly [description: string, fits: (value: unknown) => boolean];

const isStrings = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== '');
const STRING: Shape = ['a string', (value) => typeof value === 'string'];
const BOOLEAN: Shape = ['a boolean', (value) => typeof value === 'boolean'];
const STRINGS: Shape = ['a list of strings', isStrings];

const CONFIG_SHAPES: Readonly<Record<keyof LintConfig, Shape>> = {
  mode: STRING,
  dialect: STRING,
  ordered: ['a boolean or a list of globs', (value) => typeof value === 'boolean' || isStrings(value)],
  keys: STRINGS,
  raw: BOOLEAN,
  rules: ['an object', (value) => typeof value === 'object' && value !== null && !Array.isArray(value)],
  ignore: STRINGS,
  baseline: STRING,
  maxStates: ['a number, 1 or more', (value) => typeof value === 'number' && value >= 1],
};

const OPTION_SHAPES: Readonly<Record<keyof LintOptions, Shape>> = {
  ...CONFIG_SHAPES,
  cwd: STRING,
  config: ['a path or false', (value) => typeof value === 'string' || value === false],
  updateBaseline: BOOLEAN,
  onProgress: ['a function', (value) => typeof value === 'function'],
};

export function lintSettingsOf(options: LintOptions = {}): LintSettings {
  settingsOf(options);
  check(options, OPTION_SHAPES, 'options.');
  const cwd = resolve(options.cwd ?? '');
  const path =
    options.config === false ? undefined : options.config ? resolve(cwd, options.config) : configAbove(cwd);
  const config = path ? readConfig(path, nameFrom(cwd, path)) : {};
  const home = path ? dirname(path) : cwd;

  const { mode, dialect } = settingsOf({
    mode: options.mode ?? config.mode,
    dialect: options.dialect ?? config.dialect,
  });
  const baseline = options.baseline
    ? resolve(cwd, options.baseline)
    : config.baseline && resolve(home, config.baseline);
  if (options.updateBaseline && !baseline)
    throw new TypeError('To update a baseline, name it with baseline (--baseline)');
  const [ownExcluded, configExcluded] = [matcher(cwd, options.ignore), matcher(home, config.ignore)];
  return {
    cwd,
    mode,
    dialect,
    keys: [...(config.keys ?? []), ...(options.keys ?? [])],
    raw: options.raw ?? config.raw ?? false,
    rules: { ...config.rules, ...options.rules },
    maxStates: options.maxStates ?? config.maxStates ?? DEFAULT_LINT_STATES,
    baseline: baseline || undefined,
    updateBaseline: options.updateBaseline ?? false,
    isOrdered: options.ordered === undefined ? matcher(home, config.ordered) : matcher(cwd, options.ordered),
    isExcluded: (file) => file === baseline || ownExcluded(file) || configExcluded(file),
    onProgress: options.onProgress,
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
  const config = { ...readStored(path, name, 'config file') };
  delete config.version;
  check(config, CONFIG_SHAPES, `${name}: `);
  try {
    settingsOf(config);
  } catch (error) {
    throw new TypeError((error as Error).message.replace('options.', `${name}: `), { cause: error });
  }
  return config;
}

/** As in `.gitignore`, a glob without a slash matches at any depth, and a folder stands for all that is in it. */
function matcher(folder: string, globs: boolean | readonly string[] = false): (path: string) => boolean {
  if (typeof globs === 'boolean') return () => globs;
  const tests = globs.map((glob) => {
    const given = glob.replace(/^!|\/$/g, '');
    const body = isAbsolute(given) ? `./${nameFrom(folder, given)}` : given;
    const isRooted = body.includes('/');
    const whole = isRooted ? body.replace(/^\.\//, '') : `**/${body}`;
    const matches = picomatch([whole, `${whole}/**`], { dot: true });
    // No wildcard matches `..`, which starts the name of a file outside the folder.
    const fits = (name: string): boolean => matches(isRooted ? name : name.replace(/^(?:\.\.\/)+/, ''));
    return { wanted: glob[0] !== '!', fits };
  });
  return (path) => tests.findLast(({ fits }) => fits(nameFrom(folder, path)))?.wanted ?? false;
}
