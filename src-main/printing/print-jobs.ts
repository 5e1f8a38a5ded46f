import { z } from 'zod';
import { documentSchema } from '../../src-shared/printing/document.ts';
import type { Printer } from '../../src-shared/printing/printer.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import type { Write } from '../core/till-database.ts';

const contentSchema = z.object({
  document: documentSchema,
  opensDrawer: z.boolean(),
  /**
   * Set once the job has been moved to another printer. It names the original printer, and stops
   * the job from being moved automatically again.
   */
  divertedFrom: z.string().optional(),
});
export type JobContent = z.output<typeof contentSchema>;

export interface PrintJob {
  id: number;
  createdAt: string;
  /**
   * How often the job was sent with no sign that it finished. If it was, it prints marked as a
   * copy.
   */
  sendCount: number;
  /** Null if the stored job can no longer be read. */
  content: JobContent | null;
}

/** A job with a `claimKey` waits until the server confirms that no other till is printing it. */
export async function queueJob(
  write: Write,
  printerId: string,
  content: JobContent,
  claimKey: string | null = null,
): Promise<void> {
  const state = claimKey === null ? 'waiting' : 'unclaimed';
  await write.db
    .insertInto('printJobs')
    .values({
      printerId,
      state,
      claimKey,
      sendCount: 0,
      createdAt: write.now,
      body: JSON.stringify(content),
    })
    .execute();
  write.changed('printJobs');
}

/** Oldest first. */
export async function waitingJobs(
  { db }: StoreScope,
  printerId: string,
  limit: number,
): Promise<PrintJob[]> {
  const rows = await db
    .selectFrom('printJobs')
    .selectAll()
    .where('printerId', '=', printerId)
    .where('state', '=', 'waiting')
    .orderBy('id')
    .limit(limit)
    .execute();
  return rows.map(({ id, createdAt, sendCount, body }) => ({
    id,
    createdAt,
    sendCount,
    content: readContent(body),
  }));
}

function readContent(body: string): JobContent | null {
  try {
    return contentSchema.parse(JSON.parse(body));
  } catch {
    return null;
  }
}

type JobChange = Partial<Pick<Tables['printJobs'], 'state' | 'sendCount' | 'printerId' | 'body'>>;

/** False if the job has been cleared, or has gone to another printer, in the meantime. */
export async function changeJob(
  write: Write,
  job: { id: number; printerId: string },
  change: JobChange,
): Promise<boolean> {
  const result = await write.db
    .updateTable('printJobs')
    .set(change)
    .where('id', '=', job.id)
    .where('printerId', '=', job.printerId)
    .executeTakeFirstOrThrow();
  return result.numUpdatedRows > 0n;
}

const MAX_DIVERTED_AT_ONCE = 500;

/**
 * Moves a printer's jobs to another printer, and returns how many moved. A moved job opens no
 * drawer, because the drawer is attached to the first printer.
 */
export async function divertJobs(
  write: Write,
  from: Printer,
  toId: string,
  isByHand: boolean,
): Promise<number> {
  let count = 0;
  for (const { id, content } of await waitingJobs(write, from.id, MAX_DIVERTED_AT_ONCE)) {
    if (!content?.document.blocks.length || (content.divertedFrom && !isByHand)) continue;
    const body = JSON.stringify({
      ...content,
      opensDrawer: false,
      divertedFrom: content.divertedFrom ?? from.name,
    });
    await changeJob(write, { id, printerId: from.id }, { printerId: toId, body });
    count += 1;
  }
  if (count > 0) write.changed('printJobs');
  return count;
}

export async function releaseHeldJobs(write: Write, printerId: string): Promise<void> {
  await write.db
    .updateTable('printJobs')
    .set({ state: 'waiting', sendCount: 1 })
    .where('printerId', '=', printerId)
    .where('state', '=', 'held')
    .execute();
  write.changed('printJobs');
}

export async function removeJobs(
  write: Write,
  which: { id: number } | { printerId: string },
): Promise<void> {
  await write.db
    .deleteFrom('printJobs')
    .where((job) => job.and(which))
    .execute();
  write.changed('printJobs');
}

export async function dropUnclaimed({ db }: Write, keyStart: string): Promise<void> {
  await db
    .deleteFrom('printJobs')
    .where('state', '=', 'unclaimed')
    .where('claimKey', 'like', `${keyStart}%`)
    .execute();
}

export async function countJobs(
  { db }: StoreScope,
  printerId: string,
): Promise<{ waiting: number; held: number }> {
  const rows = await db
    .selectFrom('printJobs')
    .select((row) => ['state' as const, row.fn.countAll<number>().as('count')])
    .where('printerId', '=', printerId)
    .groupBy('state')
    .execute();
  const countOf = (wanted: string): number =>
    rows.find(({ state }) => state === wanted)?.count ?? 0;
  return { waiting: countOf('waiting'), held: countOf('held') };
}
