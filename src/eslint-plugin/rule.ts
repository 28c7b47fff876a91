/** Runs one of lint's rules on the tree that ESLint has already parsed. */
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Rule, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { edited } from '../dialects/edit.js';
import { type Mode, MODES } from '../ir/program.js';
import { Catalog } from '../lint/analysis/catalog.js';
import { DEFAULT_LINT_STATES } from '../lint/analysis/quota.js';
import { IgnoreComments } from '../lint/ignore-comments.js';
import type { Problem, Suggestion } from '../lint/rule.js';
import { RULE_NAMES, type RuleName, RULES } from '../lint/rules/index.js';
import type { Occurrence } from '../sources/occurrence.js';
import { Project } from '../sources/project.js';
import { patternsInScript } from '../sources/script/patterns.js';
import { Script } from '../sources/script/script.js';
import { placeOf, type Site, SourceFile } from '../sources/source-file.js';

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

/** The manual is part of the package, so the link fits the installed release. */
const MANUAL = pathToFileURL(join(dirname(require.resolve('../../package.json')), 'docs/lint.md')).href;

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
      docs: { description: summary, url: `${MANUAL}#${name}` },
      fixable: 'code',
      hasSuggestions: true,
      schema: [{ type: 'object', properties, additionalProperties: false }],
      // Users' text goes in as data, where `{{ }}` in a pattern means nothing.
      messages: { finding: '{{text}}', skipped: 'Not checked. {{text}}', suggestion: '{{text}}' },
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
  // ESLint takes one range for a fix.
  const fixOf = ({ edits }: Suggestion): Rule.ReportFixer => {
    const range: [number, number] = [edits[0].start, edits.at(-1)!.end];
    const text = edited(sourceCode.text.slice(0, range[1]), edits).slice(range[0]);
    return (fixer) => fixer.replaceTextRange(range, text);
  };
  const tell = (
    messageId: string,
    site: Site,
    text: string,
    { focus, fix, suggestions = [] }: Partial<Problem> = {},
  ): void => {
    if (isIgnored(site)) return;
    const [start, end] = focus ?? [site.start, site.end];
    context.report({
      loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
      messageId,
      data: { text },
      fix: fix && fixOf(fix),
      suggest: suggestions.map((one) => ({
        messageId: 'suggestion',
        data: { text: one.description },
        fix: fixOf(one),
      })),
    });
  };

  RULES[name].start().finish({
    occurrences,
    catalog,
    mode,
    project: new Project(context.cwd),
    dialectOf: () => 'js',
    maxStates,
    maxRepairs: info ? Infinity : 0,
    isOrdered: () => true,
    isIgnored,
    report(problem) {
      // To turn a rule on is to grade it, so only what is minor is left out.
      const { message, sites, minor, interchangeable } = problem;
      if (minor && !info) return;
      if (!RULES[name].symmetric) return tell('finding', sites[0], message, problem);
      // Each later copy is marked, so that each can be fixed or disabled by itself.
      const [first, ...copies] = sites;
      for (const copy of copies.filter(({ pattern }) => name === 'duplicate' || pattern !== first.pattern)) {
        const edits = [{ start: copy.start, end: copy.end, text: first.pattern }];
        const suggestions = interchangeable
          ? [{ description: `Spell it as on ${placeOf(first, copy)}`, edits }]
          : [];
        tell('finding', copy, `${message} (see ${placeOf(first, copy)})`, { suggestions });
      }
    },
    skip: (site, { reason }) => skipped && tell('skipped', site, reason),
    count: () => {},
    passOver: () => {},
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
    const { occurrences } = patternsInScript(new Script(file, sourceCode.ast as ES.Program));
    files.set(sourceCode, (shared = { occurrences, ignores, catalogs: new Map() }));
  }
  return shared;
}
