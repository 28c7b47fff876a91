/** The real routers, behind one question: which variables does this template find in each of these paths? */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { match } from 'path-to-regexp';
import type { RouteDialect } from '../../src/dialects/routes/index.js';
import { findJdk } from '../dialects/jdk.js';

export interface Route {
  readonly source: string;
  readonly dialect: RouteDialect;
}

export type Variables = Record<string, string> | null;

const JAR_FOLDER = process.env.ROUTE_JARS ?? '/usr/share/java';
const JARS = ['spring3-core', 'commons-logging', 'jersey1-core', 'jersey1-server', 'jsr311-api'];

/** A Java program of this folder that answers each line of Base64 fields with a line of JSON. */
export class JavaProgram {
  private readonly process;
  private readonly lines;

  constructor(file: string) {
    const jars = JARS.map((name) => join(JAR_FOLDER, `${name}.jar`));
    const missing = jars.find((jar) => !existsSync(jar));
    if (missing) {
      const packages = 'libspring-core-java, libjersey1-core-java and libjersey1-server-java';
      throw new Error(`No ${missing}. Install ${packages}, or set ROUTE_JARS to their folder.`);
    }
    const flags = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', jars.join(delimiter)];
    this.process = spawn(findJdk(17), [...flags, join(__dirname, file)], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.lines = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  async ask<T>(question: string, texts: readonly string[]): Promise<T> {
    const fields = texts.map((text) => Buffer.from(text).toString('base64'));
    this.process.stdin.write(`${[question, ...fields].join('\t')}\n`);
    const { value, done } = await this.lines.next();
    if (done) throw new Error(`Java stopped on ${question} ${JSON.stringify(texts[0])}.`);
    return JSON.parse(value);
  }

  close(): void {
    this.process.stdin.end();
  }
}

/** Null if path-to-regexp rejects the template. */
export function runExpress(source: string, paths: readonly string[]): Variables[] | null {
  let matcher;
  try {
    matcher = match<Record<string, string>>(source, { decode: false });
  } catch {
    return null;
  }
  return paths.map(matcher).map((result) => (result ? { ...result.params } : null));
}

/** Null if Express 4 rejects the template. The values are not decoded. */
export function runExpress4(source: string, paths: readonly string[]): Variables[] | null {
  const keys: { name: string | number }[] = [];
  let regExp: RegExp;
  try {
    regExp = require('path-to-regexp-0.1')(source, keys);
  } catch {
    return null;
  }
  return paths.map((path) => {
    const values = regExp.exec(path)?.slice(1);
    return values
      ? Object.fromEntries(values.flatMap((value, i) => (value === undefined ? [] : [[keys[i].name, value]])))
      : null;
  });
}

export class Routers {
  readonly java = new JavaProgram('RouteOracle.java');

  /** Null if the router rejects the template. For `spring` it is a model that answers. */
  async run({ source, dialect }: Route, paths: readonly string[]): Promise<Variables[] | null> {
    if (dialect === 'express4') return runExpress4(source, paths);
    return dialect === 'express' ? runExpress(source, paths) : this.java.ask(dialect, [source, ...paths]);
  }
}
