/** What the stored formats share: each is a JSON object that names its format and version. */
import { RegexEquivError } from '../errors.js';

export interface Format {
  readonly format: string;
  readonly version: number;
}

export function damaged({ format }: Format, problem: string): RegexEquivError {
  return new RegexEquivError('FORMAT', `This is not valid ${format} data: ${problem}.`);
}

/** The fields of stored data, given as JSON text or parsed, once its format and version are the ones expected. */
export function fieldsOf(data: unknown, expected: Format): Record<string, unknown> {
  const fields = (typeof data === 'string' ? parse(data, expected) : data) as Record<string, unknown> | null;
  if (fields?.format !== expected.format) throw damaged(expected, `"format" must be "${expected.format}"`);
  const { version } = fields;
  if (version === expected.version) return fields;
  if (!Number.isInteger(version) || (version as number) < 1) {
    throw damaged(expected, '"version" must be a whole number, 1 or more');
  }
  const reason = `This ${expected.format} data has version ${version}, and this release reads version ${expected.version}. Upgrade regex-equiv.`;
  throw new RegexEquivError('FORMAT', reason);
}

function parse(text: string, expected: Format): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(expected, 'it is not JSON, or it is cut short');
  }
}
