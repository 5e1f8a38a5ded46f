import { z } from 'zod';
import { blockSchema } from '../../src-shared/printing/document.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import type { Write } from '../core/till-database.ts';

const contentSchema = z.object({ blocks: z.array(blockSchema), opensDrawer: z.boolean() });
export type JobContent = z.output<typeof contentSchema>;

export interface PrintJob {
  id: number;
  createdAt: string;
  /** Some of it may already have reached the printer. */
  wasStarted: boolean;
  /** Null if it can no longer be read. */
  content: JobContent | null;
}

export async function queueJob(write: Write, content: JobContent): Promise<void> {
  await write.db
    .insertInto('printJobs')
    .values({ state: 'waiting', createdAt: write.now, body: JSON.stringify(content) })
    .execute();
  write.changed('printJobs');
}

export async function nextJob({ db }: StoreScope): Promise<PrintJob | null> {
  const row = await db
    .selectFrom('printJobs')
    .selectAll()
    .where('state', '!=', 'unreadable')
    .orderBy('id')
    .limit(1)
    .executeTakeFirst();
  if (!row) return null;
  const { id, createdAt, state, body } = row;
  return { id, createdAt, wasStarted: state === 'sending', content: readContent(body) };
}

function readContent(body: string): JobContent | null {
  try {
    return contentSchema.parse(JSON.parse(body));
  } catch {
    return null;
  }
}

export async function markJob(
  write: Write,
  id: number,
  state: Tables['printJobs']['state'],
): Promise<boolean> {
  const result = await write.db
    .updateTable('printJobs')
    .set({ state })
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return result.numUpdatedRows > 0n;
}

export async function removeJobs(write: Write, id: number | 'all'): Promise<void> {
  await write.db
    .deleteFrom('printJobs')
    .$if(id !== 'all', (jobs) => jobs.where('id', '=', id as number))
    .execute();
  write.changed('printJobs');
}

export async function countJobs({ db }: StoreScope): Promise<number> {
  const { count } = await db
    .selectFrom('printJobs')
    .select((row) => row.fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow();
  return count;
}
