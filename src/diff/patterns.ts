/** The patterns and routes in one version of some files, as lint reads them. */
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { type RegexEquivError, UnsupportedError } from '../errors.js';
import { attempt } from '../lint/analysis/quota.js';
import { Files } from '../lint/files.js';
import type { RouteContext } from '../lint/frameworks/endpoint.js';
import { Routes } from '../lint/frameworks/routes.js';
import type { LintSettings } from '../lint/options.js';
import { inputOfSource } from '../sources/input.js';
import { groupBy, onlyMethodOf } from '../sources/occurrence.js';
import type { Project } from '../sources/project.js';
import type { Site } from '../sources/source-file.js';
import type { Version } from './changeset.js';
import type { Entry } from './pairing.js';

export interface Found extends Entry {
  readonly spec: PatternSpec;
  /** Why nothing can be proven of it. */
  readonly refusal?: RegexEquivError;
}

export class Patterns {
  readonly files: Files;
  private readonly routes = new Routes();

  constructor(
    settings: LintSettings,
    private readonly project: Project,
  ) {
    this.files = new Files(settings, project, [this.routes]);
  }

  read({ name, named, bytes }: Version): Promise<void> {
    return this.files.read({
      name,
      named,
      load: () => inputOfSource({ file: name, text: bytes() }, named).load(),
    });
  }

  /** By the names of their files, each in the order of its text. */
  found(): Map<string, Found[]> {
    const all = [
      ...this.files.occurrences().map((occurrence) => ({
        ...found(occurrence, occurrence.spec, occurrence.rejection),
        name: occurrence.name,
        method: onlyMethodOf(occurrence),
      })),
      ...this.files.unread.map((call) => unread(call, `It is not read, like all ${call.what}.`)),
      ...this.routesFound(),
    ];
    return groupBy(
      all.sort((a, b) => a.start - b.start),
      ({ file }) => file.name,
    );
  }

  private routesFound(): Found[] {
    const { files, routes, project } = this;
    const list: Found[] = [];
    const add = (
      site: Site,
      dialect: PatternSpec['dialect'],
      source = site.pattern,
      refusal?: RegexEquivError,
    ): void => void list.push(found({ ...site, pattern: source }, { source, flags: '', dialect }, refusal));
    const context: RouteContext = {
      project,
      dialectOf: (file) => files.settings.get(file)?.dialect,
      skip: (site, { reason }) =>
        void list.push(unread({ ...site, pattern: site.file.text.slice(site.start, site.end) }, reason)),
      passOver: () => {},
    };
    for (const { routes: own, dialect, routing } of routes.routers(context)) {
      const isPlain = !routing.caseSensitive && !routing.strict;
      const refusal = isPlain
        ? undefined
        : new UnsupportedError(
            'Its router is strict or case-sensitive, and routes are compared only under the default settings.',
          );
      // A route that is a regex has been found as one.
      for (const { site, spec, isRival } of own)
        if (!isRival && spec.dialect !== 'js') add(site, dialect, site.pattern, refusal);
    }
    for (const { dialect, mappings, roots } of routes.applications(context)) {
      for (const { site, template } of mappings) add(site, dialect, template);
      for (const { site } of roots.flatMap(({ methods }) => methods)) add(site, 'jaxrs');
    }
    return list;
  }
}

function found({ file, start, end, pattern }: Site, spec: PatternSpec, refusal?: RegexEquivError): Found {
  const key = attempt(() => SYNTAXES[spec.dialect].key(spec));
  return {
    file,
    start,
    end,
    pattern,
    spec,
    refusal,
    key: typeof key === 'string' && !refusal ? key : `${spec.flags} ${pattern}`,
  };
}

/** Code whose value is not known has changed if its text has, its indentation aside. */
function unread({ file, start, end, pattern: code }: Site, reason: string): Found {
  const pattern = code.replace(/\s*\n\s*/g, ' ');
  const key = `code ${code.replace(/\r?\n[ \t]*/g, '\n')}`;
  return {
    file,
    start,
    end,
    pattern,
    key,
    spec: { source: '', flags: '', dialect: 'js' },
    refusal: new UnsupportedError(reason),
  };
}
