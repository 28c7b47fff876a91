/** The regexes of four development dependencies, each once. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';
import { parse } from 'yaml';

export interface RealRegex {
  readonly from: string;
  readonly source: string;
  readonly flags: string;
}

const MODULES = resolve(__dirname, '../../node_modules');
const FOLDERS = { prismjs: 'components', 'highlight.js': 'lib/languages', validator: 'lib' };

/** Those with backreferences are included; a measure of what can be decided leaves them out. */
export function realRegexes(): RealRegex[] {
  const all = [
    ...Object.entries(FOLDERS).flatMap(([from, folder]) => literalsIn(from, folder)),
    ...userAgents(),
  ];
  return [...new Map(all.map((regex) => [`/${regex.source}/${regex.flags}`, regex])).values()];
}

function literalsIn(from: string, folder: string): RealRegex[] {
  const found: RealRegex[] = [];
  const visitor = new Visitor({
    Literal(node) {
      if ('regex' in node) found.push({ from, source: node.regex.pattern, flags: node.regex.flags });
    },
  });
  for (const name of readdirSync(join(MODULES, from, folder)).sort()) {
    if (!name.endsWith('.js') || /\.(?:min|js)\.js$/.test(name)) continue;
    visitor.visit(parseSync(name, readFileSync(join(MODULES, from, folder, name), 'utf8')).program);
  }
  return found;
}

function userAgents(): RealRegex[] {
  const text = readFileSync(join(MODULES, 'uap-core/regexes.yaml'), 'utf8');
  const lists: Record<string, { regex: string; regex_flag?: string }[]> = parse(text);
  return Object.values(lists)
    .flat()
    .map(({ regex, regex_flag: flags = '' }) => ({ from: 'uap-core', source: regex, flags }));
}
