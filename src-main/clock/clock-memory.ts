import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { DOUBTS } from '../../src-shared/clock/clock-status.ts';

// This is about the computer and not the store, so it is kept outside the database. A restored
// backup then cannot bring back last week's correction, or another computer's.

const memorySchema = z.object({
  /** The latest time that the till trusted, and the computer's clocks at that moment. */
  trustedMs: z.number(),
  steadyMs: z.number(),
  bootId: z.string().nullable(),
  /** What the till adds to the computer's clock. */
  offsetMs: z.number(),
  /** The build that was running. */
  builtAtMs: z.number(),
  /** The server's latest time, and how far ahead of the till's it was. */
  server: z.object({ saidMs: z.number(), aheadMs: z.number() }).nullable(),
  /** The question that was still unanswered. */
  doubt: z.enum(DOUBTS).nullable(),
});
export type ClockMemory = z.output<typeof memorySchema>;

const fileIn = (dataDir: string): string => join(dataDir, 'clock.json');

/** Returns null on a first start, or if the file cannot be read. */
export function readClockMemory(dataDir: string): ClockMemory | null {
  try {
    return memorySchema.parse(JSON.parse(readFileSync(fileIn(dataDir), 'utf8')));
  } catch {
    return null;
  }
}

export function writeClockMemory(dataDir: string, memory: ClockMemory): void {
  const next = `${fileIn(dataDir)}.next`;
  writeFileSync(next, JSON.stringify(memory, null, 2), { mode: 0o600, flush: true });
  renameSync(next, fileIn(dataDir));
}
