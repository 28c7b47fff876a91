import { expect, test } from 'vitest';
import { ask, loadEncoded } from '../../src/proof/load.js';
import { Pair } from '../../src/proof/pair.js';
import { withPlainGaps } from '../../src/rewrite/convert/gap-proof.js';

test('a gap that counts characters does not pass for one that counts units', () => {
  const settings = { mode: 'test', captures: false } as const;
  const gap = '[^b]{0,5}';
  const spec = { source: `a${gap}b`, flags: '', dialect: 'js' } as const;
  const port = { ...spec, dialect: 'python' } as const;
  const differs = ask(settings, (terms) => {
    const [a, read] = [spec, port].map((side) => loadEncoded(terms, side, settings));
    const b = withPlainGaps(terms, read, [{ from: gap, to: gap }], { spec, port, settings });
    return new Pair(terms, { a, b }, settings).exists('difference');
  });
  expect(differs).toBe(true);
});
