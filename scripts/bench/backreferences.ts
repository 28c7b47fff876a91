/** How many of the pairs that have a backreference are decided on request. */
import { library, percent, printTable, timed } from './measure.js';
import type { RealPair } from './respell.js';

const MODES = {
  test: { mode: 'test' },
  'exec, no captures': { mode: 'exec', captures: false },
  exec: { mode: 'exec' },
} as const;

export function benchBackreferences(all: readonly RealPair[]): void {
  const refers = (side: RealPair['a']): boolean => {
    try {
      return !library.areEquivalent(side, side);
    } catch (error) {
      return error instanceof library.NonRegularError;
    }
  };
  const pairs = all.filter(({ a, b }) => refers(a) || refers(b));
  printTable(`areEquivalent on the ${pairs.length} pairs with a backreference, at the default limits`, [
    ['mode', 'decided', 'share'],
    ...Object.entries(MODES).map(([name, options]) => {
      const { length } = pairs.filter(
        ({ a, b }) =>
          timed(() => library.areEquivalent(a, b, { ...options, backreferences: true })).value !== undefined,
      );
      return [name, String(length), percent(length, pairs.length)];
    }),
  ]);
}
