import { randomUUID } from 'node:crypto';

const MAX_COUNT = 0xfff;

/**
 * Returns a function that makes UUIDv7s, each of which sorts after the previous one. It uses Node's
 * pooled randomness, which makes it many times faster than the `uuid` package.
 */
export function idMaker(clockMs: () => number): () => string {
  let lastMs = 0;
  let count = 0;
  return () => {
    const nowMs = clockMs();
    count += 1;
    if (nowMs > lastMs || count > MAX_COUNT) [lastMs, count] = [Math.max(nowMs, lastMs + 1), 0];
    const time = lastMs.toString(16).padStart(12, '0');
    return `${time.slice(0, 8)}-${time.slice(8)}-7${count.toString(16).padStart(3, '0')}${randomUUID().slice(18)}`;
  };
}

export const newId = idMaker(() => Date.now());

/** When a UUIDv7 was made. Null for any other id. */
export function madeAtMsOf(id: string): number | null {
  const [, high, low] = /^([\da-f]{8})-([\da-f]{4})-7/.exec(id) ?? [];
  return high && low ? Number.parseInt(high + low, 16) : null;
}
