/** Runs one of lint's rules on the tree that ESLint has already parsed. */
import type { Rule, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { type Mode, MODES } from '../ir/program.js';
import { Catalog } from '../lint/analysis/catalog.js';
import { DEFAULT_LINT_STATES } from '../lint/analysis/quota.js';
import { IgnoreComments } from '../lint/ignore-comments.js';
import { RULE_NAMES, type RuleName, RULES } from '../lint/rules/index.js';
import type { Occurrence } from '../sources/occurrence.js';
import { patternsInScript } from '../sources/script/patterns.js';
import { Script } from '../sources/script/script.js';
import { placeOf, type Range, type Site, SourceFile } from '../sources/source-file.js';

interface RuleOptions {
  mode?: Mode;
  maxStates?: number;
  /** Also report what the command grades `info`. */
  info?: boolean;
  /** Also report patterns that the rule cannot judge. */
  skipped?: boolean;
}

/** What all rules share of one file. */
interface Shared {
  readonly occurrences: Occurrence[];
  readonly ignores: IgnoreComments;
  /** By `maxStates`. */
  readonly catalogs: Map<number, Catalog>;
}

const files = new WeakMap<SourceCode, Shared>();

export function eslintRule(name: RuleName): Rule.RuleModule {
  const { summary, severity } = RULES[name];
  const properties = {
    ...(name === 'equivalent' && { mode: { enum: [...MODES] } }),
    maxStates: { type: 'integer', minimum: 1 },
    info: { type: 'boolean' },
    skipped: { type: 'boolean' },
  } as const;
  return {
    meta: {
      type: severity === 'error' ? 'problem' : 'suggestion',
      docs: { description: summary },
      schema: [{ type: 'object', properties, additionalProperties: false }],
      // Users' text goes in as data, where `{{ }}` in a pattern means nothing.
      messages: { finding: '{{text}}', skipped: 'Not checked. {{text}}' },
    },
    create: (context) => ({ Program: () => check(name, context) }),
  };
}

function check(name: RuleName, context: Rule.RuleContext): void {
  const { sourceCode } = context;
  const {
    mode = 'spans',
    maxStates = DEFAULT_LINT_STATES,
    info,
    skipped,
  }: RuleOptions = context.options[0] ?? {};
  const { occurrences, ignores, catalogs } = sharedOf(sourceCode);
  const catalog = catalogs.get(maxStates) ?? new Catalog(maxStates);
  catalogs.set(maxStates, catalog);
  const isIgnored = (site: Site): boolean => ignores.covers(site, name);
  const tell = (
    messageId: string,
    site: Site,
    text: string,
    [start, end]: Range = [site.start, site.end],
  ): void => {
    const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
    if (!isIgnored(site)) context.report({ loc, messageId, data: { text } });
  };

  RULES[name].start().finish({
    occurrences,
    catalog,
    mode,
    dialect: 'js',
    cwd: context.cwd,
    maxStates,
    isOrdered: () => true,
    isIgnored,
    report({ message, sites, minor, focus }) {
      if (minor && !info) return;
      if (!RULES[name].symmetric) return tell('finding', sites[0], message, focus);
      // Each later copy is marked, so that each can be fixed or disabled by itself.
      const [first, ...copies] = sites;
      for (const copy of copies.filter(({ pattern }) => name === 'duplicate' || pattern !== first.pattern))
        tell('finding', copy, `${message} (see ${placeOf(first, copy)})`);
    },
    skip: (site, { reason }) => skipped && tell('skipped', site, reason),
    count: () => {},
    each: (items, visit) => items.forEach((item) => visit(item)),
  });
}

function sharedOf(sourceCode: SourceCode): Shared {
  let shared = files.get(sourceCode);
  if (!shared) {
    const file = new SourceFile('', sourceCode.text);
    const ignores = new IgnoreComments();
    ignores.add(
      file,
      sourceCode.getAllComments().map(({ range }) => range!),
      RULE_NAMES,
    );
    const occurrences = patternsInScript(new Script(file, sourceCode.ast as ES.Program));
    files.set(sourceCode, (shared = { occurrences, ignores, catalogs: new Map() }));
  }
  return shared;
}
