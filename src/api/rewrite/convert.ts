import { type Dialect, dialectNamed } from '../../dialects/index.js';
import { TARGET_DIALECTS } from '../../dialects/printing/targets.js';
import { oneOf } from '../../one-of.js';
import { port } from '../../rewrite/convert/port.js';
import { type Options, settingsOf } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';
import { warnOfSlowdown } from './warn.js';

/**
 * A pattern for the dialect `options.to` that is proven equivalent, by default in mode `spans`. It keeps the
 * author's text wherever that means the same there. `options.dialect` is that of the pattern given.
 */
export function convert(
  pattern: Pattern,
  options: Options & { to: Dialect },
): { source: string; flags: string; dialect: Dialect } {
  const settings = settingsOf(options);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  if (options?.to === undefined)
    throw new TypeError(`options.to must name a dialect: ${TARGET_DIALECTS.join(', ')}`);
  const to = oneOf(dialectNamed(options.to, 'options.to'), TARGET_DIALECTS, 'options.to');
  const { pattern: ported, warning } = port(spec, to, settings);
  warnOfSlowdown(warning);
  return { source: ported.source, flags: ported.flags, dialect: to };
}
