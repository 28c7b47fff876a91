import type { Dialect } from './index.js';

/** Each dialect as reports and the playground name it. */
export const DIALECT_TITLES: Readonly<Record<Dialect, string>> = {
  js: 'JavaScript',
  java: 'Java 17',
  java25: 'Java 25',
  python: 'Python',
  pcre: 'PCRE',
  go: 'Go',
  ant: 'Ant path',
  spring: 'Spring route',
  jaxrs: 'JAX-RS route',
  express: 'Express route',
  express4: 'Express 4 route',
};
