/** Finds a JDK 17, the only one whose answers the Java dialect claims to give. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const JVM_FOLDER = '/usr/lib/jvm';

/** The `java` command of a JDK 17: from `JAVA_HOME`, the path, or the system's folder of JVMs. */
export function findJdk17(): string {
  const installed = existsSync(JVM_FOLDER) ? readdirSync(JVM_FOLDER) : [];
  const candidates = [
    ...(process.env.JAVA_HOME ? [join(process.env.JAVA_HOME, 'bin', 'java')] : []),
    'java',
    ...installed.map((name) => join(JVM_FOLDER, name, 'bin', 'java')),
  ];
  // Our Java programs run from source, which takes the compiler, so a bare runtime will not do.
  const found = candidates.find((java) =>
    /^jdk\.compiler@17\b/m.test(spawnSync(java, ['--list-modules'], { encoding: 'utf8' }).stdout ?? ''),
  );
  if (!found) throw new Error('No JDK 17 found. Install openjdk-17-jdk-headless, or set JAVA_HOME to one.');
  return found;
}
