/** ECMAScript 2025 regular expressions, Annex B included. */
import type { Syntax } from '../dialect.js';
import { alternations } from './alternations.js';
import { literalOf } from './flags.js';
import { translate } from './translator.js';

export const js: Syntax = { key: literalOf, translate, alternations };
