import { setFlagsFromString } from 'node:v8';

/**
 * When memory is free, V8 lets the heap grow to several times the live data, and a long sync fills
 * it with garbage. These flags make V8 collect sooner.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
  setFlagsFromString('--semi-space-growth-factor=1');
  // The flag above also limits threads, so threads that start later get enough space at the start.
  setFlagsFromString('--min-semi-space-size=16');
}
