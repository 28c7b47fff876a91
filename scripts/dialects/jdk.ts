/** Finds the JDKs whose answers the Java dialects claim to give. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const JVM_FOLDER = '/usr/lib/jvm';

function search(release: number): string | undefined {
  const installed = existsSync(JVM_FOLDER) ? readdirSync(JVM_FOLDER) : [];
  const candidates = [
    ...(process.env.JAVA_HOME ? [join(process.env.JAVA_HOME, 'bin', 'java')] : []),
    'java',
    ...installed.map((name) => join(JVM_FOLDER, name, 'bin', 'java')),
  ];
  // Our Java programs run from source, which takes the compiler, so a bare runtime will not do.
  const compiler = new RegExp(`^jdk\\.compiler@${release}\\b`, 'm');
  return candidates.find((java) =>
    compiler.test(spawnSync(java, ['--list-modules'], { encoding: 'utf8' }).stdout ?? ''),
  );
}

export function hasJdk(release: number): boolean {
  return search(release) !== undefined;
}

/** The `java` command of that JDK: from `JAVA_HOME`, the path, or the system's folder of JVMs. */
export function findJdk(release: number): string {
  const found = search(release);
  if (!found)
    throw new Error(`No JDK ${release} found. Install one in ${JVM_FOLDER}, or set JAVA_HOME to one.`);
  return found;
}
