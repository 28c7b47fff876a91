const DIGITS = String.raw`[0-9]`;
export const zip: RegExp = new RegExp(`^${DIGITS}{5}(?:-${DIGITS}{4})?$`);
export const tags = (text: string) => text.split(/\s+/);
export const doubled = /(\w+)\1/;
