import { defineConfig } from 'vitest/config';

// These files do not end in `.test.ts`, so that `npm test` needs no browser.
export default defineConfig({
  test: {
    include: ['test/playground/browser/*.browser.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
