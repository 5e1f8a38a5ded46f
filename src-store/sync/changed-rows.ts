import { ENTITY_KINDS } from '../../src-shared/operations/entities.ts';
import type { PulledRow, PullReply, PullRequest } from '../../src-shared/sync/protocol.ts';
import type { StoreScope } from '../database/tables.ts';
import { tableOf } from '../ledger/entity-rows.ts';

/**
 * One page of the rows changed after each kind's cursor. `upTo` is the store clock as read before
 * this: every row stamped up to it has been committed, so it is a safe cursor for a finished kind.
 */
export async function changedRows(
  { db, storeId }: StoreScope,
  request: PullRequest,
  upTo: string,
): Promise<Pick<PullReply, 'rows' | 'cursors' | 'hasMore'>> {
  const rows: PulledRow[] = [];
  const cursors: Record<string, string> = {};

  for (const kind of ENTITY_KINDS) {
    const cursor = request.updated_after[kind];
    if (cursor === undefined || cursor === upTo) continue;

    const found = await db
      .selectFrom(tableOf(kind))
      .select(['id', 'updatedAt', 'deleted', 'data'])
      .where('storeId', '=', storeId)
      .where('updatedAt', '>', cursor ?? '')
      .where('updatedAt', '<=', upTo)
      .orderBy('updatedAt')
      .limit(request.limit - rows.length)
      .execute();
    for (const { id, updatedAt, deleted, data } of found) {
      rows.push({ kind, id, updatedAt, data: deleted ? null : JSON.parse(data) });
    }

    const lastOfFullPage = rows[request.limit - 1];
    cursors[kind] = lastOfFullPage?.updatedAt ?? upTo;
    if (lastOfFullPage) return { rows, cursors, hasMore: true };
  }
  return { rows, cursors, hasMore: false };
}
