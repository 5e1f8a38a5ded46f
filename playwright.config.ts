import { defineConfig } from '@playwright/test';

export default defineConfig({
  projects: [
    { name: 'stories', testDir: 'test/e2e' },
    { name: 'screens', testDir: 'test/screens' },
  ],
  globalSetup: './test/support/browser.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 15_000 },
  use: { actionTimeout: 15_000 },
});
