import { defineConfig } from 'vitest/config';

/** Loading the engine and Playwright anew for each file would add minutes. */
const isolate = false;

export default defineConfig({
  test: {
    // By default one core is left idle, which on a small machine is half of it.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['tests/**/*.test.ts'],
          exclude: ['tests/e2e/**', 'tests/package/**'],
          isolate,
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['tests/e2e/**/*.test.ts'],
          // These play sound in real time, so they run after the others, and no more than two at once.
          maxWorkers: 2,
          isolate,
          setupFiles: ['tests/e2e/close-browser.ts'],
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 20_000, interval: 50 } },
        },
      },
    ],
  },
});
