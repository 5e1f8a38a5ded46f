import { EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';

/** A computer whose clock can be set. `world.aheadMs` is how much true time has been skipped. */
export function fakeComputer(world = { aheadMs: 0 }, { tellsBoots = true } = {}) {
  const trueMs = () => Date.now() + world.aheadMs;
  let [errorMs, bootedMs, bootCount] = [0, trueMs(), 0];
  return {
    wallMs: () => trueMs() + errorMs,
    steadyMs: () => trueMs() - bootedMs,
    bootId: () => (tellsBoots ? `boot ${bootCount}` : null),
    builtAtMs: EARLIEST_MS,
    trueMs,
    setTo: (at) => (errorMs = Date.parse(at) - trueMs()),
    setOffBy: (ms) => (errorMs = ms),
    reboot() {
      bootCount += 1;
      bootedMs = trueMs();
    },
  };
}
