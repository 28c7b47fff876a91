/** The rules of `regex-equiv lint` for ESLint's flat config. They look at one file at a time. */
import type { ESLint, Linter } from 'eslint';
import { RULES } from '../lint/rules/index.js';
import { eslintRule } from './rule.js';

const { name, version } = require('../../package.json') as { name: string; version: string };

/** `shadowed` is left out: only a project knows whether the first match wins in its lists. */
const RECOMMENDED = ['invalid', 'never-matches', 'dead-alternative', 'duplicate', 'equivalent'] as const;

const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name, version, namespace: name },
  rules: Object.fromEntries([...RECOMMENDED, 'shadowed' as const].map((rule) => [rule, eslintRule(rule)])),
  configs: { recommended: {} },
};

plugin.configs.recommended = {
  name: `${name}/recommended`,
  plugins: { [name]: plugin },
  rules: Object.fromEntries(
    RECOMMENDED.map((rule) => [`${name}/${rule}`, RULES[rule].severity === 'error' ? 'error' : 'warn']),
  ),
};

export default plugin;
