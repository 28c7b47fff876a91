import { printable } from './printable.js';

/** The value, if it is one of the words allowed. Otherwise a `TypeError` that calls it `name`. */
export function oneOf<T extends string>(value: unknown, allowed: readonly T[], name: string): T {
  if (allowed.includes(value as T)) return value as T;
  const given = typeof value === 'string' ? `'${printable(value)}'` : typeof value;
  throw new TypeError(
    `${name} must be one of ${allowed.map((word) => `'${word}'`).join(', ')}, not ${given}`,
  );
}
