export interface Result {
  name: string;
  /** What was measured, on both sides. */
  figures: string;
  /** Absent for a figure that is only stated. */
  verdict?: { reached: string; target: string; isMet: boolean };
}

export function percentile(values: readonly number[], share: number): number {
  return (
    values.toSorted((left, right) => left - right)[Math.ceil(values.length * share) - 1] ??
    Number.NaN
  );
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

export async function timeMs(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

export function duration(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toPrecision(3)} ms`;
}

/** Takes turns, so that whatever else the machine is doing weighs on both alike. */
export async function inTurns(
  rounds: number,
  first: () => Promise<number>,
  second: () => Promise<number>,
): Promise<[number[], number[]]> {
  const samples: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round += 1) {
    samples[0].push(await first());
    samples[1].push(await second());
  }
  return samples;
}

export function against(name: string, ownMs: number, otherMs: number, limit: number): Result {
  return {
    name,
    figures: `${duration(ownMs)}, against ${duration(otherMs)}`,
    verdict: atMost(ownMs / otherMs, limit, '×'),
  };
}

export function atMost(reached: number, limit: number, unit: string): Result['verdict'] {
  return {
    reached: `${reached.toPrecision(3)}${unit}`,
    target: `at most ${limit}${unit}`,
    isMet: reached <= limit,
  };
}

export function atLeast(reached: number, limit: number, unit: string): Result['verdict'] {
  return {
    reached: `${reached.toPrecision(3)}${unit}`,
    target: `at least ${limit}${unit}`,
    isMet: reached >= limit,
  };
}
