import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    include: ['{app,electron,tests}/**/*.test.ts'],
    setupFiles: ['tests/support/seed-properties.ts'],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node runs the TypeScript itself, exactly as it does in worker threads and child processes.
    experimental: { viteModuleRunner: false },
  },
});
