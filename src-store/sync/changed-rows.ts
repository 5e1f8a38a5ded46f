import { ENTITY_KINDS } from '../../src-shared/operations/entities.ts';
import {
  MAX_BODY_BYTES,
  type PullReply,
  type PullRequest,
} from '../../src-shared/sync/protocol.ts';
import { runSql } from '../database/statements.ts';
import type { EntityTable, StoreScope } from '../database/tables.ts';

interface ChangedRows extends Pick<PullReply, 'cursors' | 'hasMore'> {
  /** Each is a `PulledRow` as JSON, so that a stored document is passed on without being read. */
  rows: string[];
}

/**
 * One page of the rows changed after each kind's cursor. `upTo` is the store clock as read before
 * this: every row stamped up to it has been committed, so it is a safe cursor for a finished kind.
 * A page of large rows ends early, or no till could take it in.
 */
export async function changedRows(
  { db, storeId }: StoreScope,
  request: PullRequest,
  upTo: string,
): Promise<ChangedRows> {
  const rows: string[] = [];
  const cursors: Record<string, string> = {};
  let length = 0;

  for (const kind of ENTITY_KINDS) {
    const cursor = request.updated_after[kind];
    if (cursor === undefined || cursor === upTo) continue;

    const found = await runSql<EntityTable>(
      db,
      `select "id", "updatedAt", "deleted", "data" from "${kind}"
       where "storeId" = ? and "updatedAt" > ? and "updatedAt" <= ? order by "updatedAt" limit ?`,
      [storeId, cursor ?? '', upTo, request.limit - rows.length],
    );
    for (const { id, updatedAt, deleted, data } of found) {
      const heading = JSON.stringify({ kind, id, updatedAt }).slice(0, -1);
      rows.push(`${heading},"data":${deleted ? null : data}}`);
      length += deleted ? 0 : data.length;
      if (rows.length === request.limit || length >= MAX_BODY_BYTES)
        return { rows, cursors: { ...cursors, [kind]: updatedAt }, hasMore: true };
    }
    cursors[kind] = upTo;
  }
  return { rows, cursors, hasMore: false };
}
