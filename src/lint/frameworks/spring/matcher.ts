/** Which of Spring's two matchers an application uses. */
import { BUILD_FILES, withProperties } from '../../../sources/project.js';
import type { SourceFile } from '../../../sources/source-file.js';
import type { RouteContext } from '../endpoint.js';
import type { JavaProject } from '../java-reader.js';
import type { SpringDialect } from './conflicts.js';

const SETTINGS = ['properties', 'yml', 'yaml'].map((extension) => `resources/application.${extension}`);
/** `PathPattern` is the default from Spring Boot 2.6 on, and without Boot from Spring 6 on. */
const BOOT_VERSION =
  /(?:spring-boot-(?:starter-parent|dependencies)<\/artifactId>\s*<version>|org\.springframework\.boot["']\)? version ["']|spring-boot-gradle-plugin:|<spring[.-]?boot\.version>)(\d+)\.(\d+)/;
const SPRING_VERSION =
  /(?:spring-webmvc<\/artifactId>\s*<version>|spring-webmvc:|<spring(?:[.-]framework)?\.version>)(\d+)\./;

export function matcherOf(
  { project, dialectOf }: RouteContext,
  { usesAnt }: JavaProject,
  file: SourceFile,
): SpringDialect {
  const given = dialectOf(file);
  if (given === 'ant' || given === 'spring') return given;
  if (usesAnt || [...project.above(file.name, SETTINGS)].some((text) => /strategy\W+ant.?path/i.test(text)))
    return 'ant';
  const builds = Array.from(project.above(file.name, BUILD_FILES), withProperties).join('\n');
  const [, major, minor] = (BOOT_VERSION.exec(builds) ?? []).map(Number);
  const isOld = major
    ? major < 2 || (major === 2 && minor < 6)
    : Number(SPRING_VERSION.exec(builds)?.[1]) < 6;
  return isOld ? 'ant' : 'spring';
}
