import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Not *.test.ts: these need git and the npm registry, which `npm test` does without.
  test: { include: ['test/install/*.check.ts'], testTimeout: 900_000 },
});
