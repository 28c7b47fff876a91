import { builtPackage } from './built.js';

/** Otherwise each worker would make the same build. */
export function setup() {
  builtPackage();
}
