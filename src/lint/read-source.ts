/** One file's patterns as lint would find them, for commands that judge them in their own way. */
import type { Dialect } from '../dialects/index.js';
import { inputOfSource, type Source } from '../sources/input.js';
import { type Occurrence, occurrenceAt } from '../sources/occurrence.js';
import type { Project } from '../sources/project.js';
import type { Site } from '../sources/source-file.js';
import { isReached } from '../sources/walk.js';
import { Files } from './files.js';
import type { RouteContext } from './frameworks/endpoint.js';
import { Routes } from './frameworks/routes.js';
import type { LintSettings } from './options.js';
import type { Skipped } from './report.js';

/**
 * The patterns and routes of a file, in its order, without those that a comment turns every rule off for. The name is
 * from `settings.cwd`. Unless the file is `named`, it is left out where a walk would leave it out. Of the disk, only
 * `project` reads anything: the build files around it. A route has the prefixes that this one file shows.
 */
export async function readSource(
  source: Source,
  named: boolean,
  settings: LintSettings,
  project: Project,
): Promise<{ occurrences: Occurrence[]; skipped: Skipped[] }> {
  const routes = new Routes();
  const files = new Files(settings, project, [routes]);
  if (named || isReached(source.file, settings)) await files.read(inputOfSource(source, named));
  const context: RouteContext = {
    project,
    dialectOf: (file) => files.settings.get(file)!.dialect,
    passOver: () => {},
    skip(site, { code, reason }) {
      if (!files.ignores.covers(site)) files.skip(site.file.name, site.file.lineOf(site.start), code, reason);
    },
  };
  const occurrenceOf = (
    { site, methods }: { site: Site; methods: readonly string[] },
    dialect: Dialect,
  ): Occurrence =>
    occurrenceAt(
      site.file,
      [site.start, site.end],
      { source: site.pattern, flags: '', dialect },
      { name: methods.join() },
    );
  const all = [
    ...files.occurrences(),
    // A route that is a regex is among the patterns already.
    ...routes
      .routers(context)
      .flatMap(({ routes: own, dialect }) =>
        own
          .filter(({ spec, isRival }) => spec.dialect !== 'js' && !isRival)
          .map((route) => occurrenceOf(route, dialect)),
      ),
    ...routes
      .applications(context)
      .flatMap(({ mappings, roots, dialect }) => [
        ...mappings.map((mapping) => occurrenceOf(mapping, dialect)),
        ...roots.flatMap(({ methods }) => methods.map((method) => occurrenceOf(method, 'jaxrs'))),
      ]),
  ];
  const occurrences = all.filter((site) => !files.ignores.covers(site)).sort((a, b) => a.start - b.start);
  return { occurrences, skipped: files.skipped };
}
