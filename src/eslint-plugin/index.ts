/** The rules of `regex-equiv lint` for ESLint's flat config. They look at one file at a time. */
import type { ESLint, Linter } from 'eslint';
import { RULES } from '../lint/rules/index.js';
import { eslintRule } from './rule.js';

const { name, version } = require('../../package.json') as { name: string; version: string };

/** This set never gains a rule. `shadowed` is in no set: only a project knows whether the first match wins in its lists. */
const RECOMMENDED = ['invalid', 'never-matches', 'dead-alternative', 'duplicate', 'equivalent'] as const;
const ALL = [...RECOMMENDED, 'slow', 'suspicious'] as const;

const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config; all: Linter.Config } } = {
  meta: { name, version, namespace: name },
  rules: Object.fromEntries([...ALL, 'shadowed' as const].map((rule) => [rule, eslintRule(rule)])),
  configs: { recommended: {}, all: {} },
};

for (const [config, rules] of [
  ['recommended', RECOMMENDED],
  ['all', ALL],
] as const) {
  plugin.configs[config] = {
    name: `${name}/${config}`,
    plugins: { [name]: plugin },
    rules: Object.fromEntries(
      rules.map((rule) => [`${name}/${rule}`, RULES[rule].severity === 'error' ? 'error' : 'warn']),
    ),
  };
}

export default plugin;
