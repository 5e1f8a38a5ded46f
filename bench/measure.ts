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
