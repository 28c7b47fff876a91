/** How Spring joins the template of a class with that of a method. */
import { matches } from '../../../api/matches.js';
import { attempt } from '../../analysis/quota.js';
import type { SpringDialect } from './conflicts.js';

/** None where Spring throws. */
export function combine(outer: string, inner: string, dialect: SpringDialect): string | undefined {
  if (!outer || !inner) return outer || inner;
  const isGlob = /[*?]/.test(outer) && !outer.includes('{');
  if (isGlob && outer !== inner && attempt(() => matches(outer, inner, { dialect })) === true) return inner;
  // `PathPattern` drops a last `/**` too, where `AntPathMatcher` keeps it.
  const prefix = outer.replace(dialect === 'spring' ? /\/\*{1,2}$/ : /\/\*$/, '');
  if (isGlob && prefix === outer && !outer.endsWith('/**') && outer.includes('*.'))
    return withExtension(outer, inner);
  return `${prefix.replace(/\/$/, '')}/${inner.replace(/^\//, '')}`;
}

/** `/*.html` and `/hotel` make `/hotel.html`. */
function withExtension(prefix: string, path: string): string | undefined {
  const first = prefix.slice(prefix.indexOf('*.') + 1);
  const dot = path.includes('.') ? path.indexOf('.') : path.length;
  const second = path.slice(dot);
  if (first === '.*') return path;
  return second === '' || second === '.*' ? path.slice(0, dot) + first : undefined;
}
