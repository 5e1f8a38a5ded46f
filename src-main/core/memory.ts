import { setFlagsFromString } from 'node:v8';

/** With memory to spare, V8 lets garbage grow to several times what is in use, which a long sync then fills. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
  setFlagsFromString('--semi-space-growth-factor=1');
  // That also holds for threads, so those that start later are given their room from the first.
  setFlagsFromString('--min-semi-space-size=16');
}
