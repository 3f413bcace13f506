import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['tests/package/*.test.ts'], testTimeout: 600_000, expect: { poll: { timeout: 20_000 } } },
});
