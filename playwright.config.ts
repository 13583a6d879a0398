import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: '*.spec.ts',
  projects: [
    { name: 'e2e', testDir: 'tests/e2e', outputDir: 'test-results/e2e' },
    { name: 'packaging', testDir: 'tests/packaging', outputDir: 'test-results/packaging' },
    { name: 'pictures', testDir: 'tests/pictures', outputDir: 'test-results/pictures' },
  ],
  workers: 2,
  forbidOnly: process.env.CI === 'true',
  timeout: 240_000,
  expect: { timeout: 45_000 },
  reporter: [['list'], ['./tests/e2e/harness/host-reporter.ts']],
  use: { locale: 'en-US', colorScheme: 'light' },
});
