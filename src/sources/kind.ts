/** The kind of a file, by its name. Each kind has a reader. */
export type Kind = 'script' | 'java' | 'data' | 'list';

export function kindOf(name: string): Kind {
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/i.test(name)) return 'script';
  if (/\.java$/i.test(name)) return 'java';
  return /\.(?:json[c5]?|ya?ml)$/i.test(name) ? 'data' : 'list';
}
