import { ENTITY_KINDS } from '../../src-shared/operations/entities.ts';
import {
  MAX_BODY_BYTES,
  type PullReply,
  type PullRequest,
} from '../../src-shared/sync/protocol.ts';
import { runSql } from '../database/statements.ts';
import type { EntityTable, StoreScope } from '../database/tables.ts';

interface ChangedRows extends Pick<PullReply, 'cursors' | 'hasMore'> {
  /**
   * Each row is a `PulledRow` as JSON text, so that a stored document is sent without parsing it.
   */
  rows: string[];
}

/**
 * Returns one page of the rows that changed after each kind's cursor. `upTo` is the store's clock,
 * read before this call. Every row stamped up to then has been committed, so `upTo` is a safe
 * cursor for a kind that has no more rows. A page of large rows ends early, so that it is never too
 * large for a till to accept.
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
