import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    reporters: 'verbose',
    // Keeps any till that a test starts off the real network.
    env: { EVERTILL_LOOPBACK_MDNS_PORT: '45353' },
    testTimeout: 60_000,
    // Installing from git fetches every build tool, and then builds.
    hookTimeout: 600_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
