import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    include: ['{app,electron,tests}/**/*.test.ts'],
    setupFiles: ['tests/support/seed-properties.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node runs the TypeScript itself, exactly as it does in worker threads and child processes.
    experimental: { viteModuleRunner: false },
  },
});
