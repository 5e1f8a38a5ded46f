import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/postgres.ts',
    maxWorkers: '100%',
    reporters: 'dot',
    // Keeps any till that a test starts off the real network.
    env: { EVERTILL_LOOPBACK_MDNS_PORT: '45353' },
    // Generous: these only end a test that hangs. Speed is measured in bench/.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
