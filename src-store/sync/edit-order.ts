import { effectsOf, operationSchema } from '../../src-shared/operations/operation.ts';
import { Ledger } from '../ledger/ledger.ts';
import type { LoggedOperation } from './operation-log.ts';

/**
 * After a server is restored, tills send their edits again in whatever order they reconnect. An
 * older edit could then overwrite a newer one. So after each such edit, the edits that originally
 * came after it are applied again.
 */
export async function reapplyLaterEdits(
  ledger: Ledger,
  recordId: string,
  firstStamp: string,
  unlogged: readonly LoggedOperation[],
): Promise<void> {
  const { db, storeId } = ledger.scope;
  const rows = await db
    .selectFrom('operations')
    .select(['body', 'firstStamp'])
    .where('storeId', '=', storeId)
    .where('editedId', '=', recordId)
    .where('firstStamp', '>', firstStamp)
    .execute();
  const ofThisBatch = unlogged.filter(
    (each) => each.editedId === recordId && each.firstStamp > firstStamp,
  );
  const later = [...rows, ...ofThisBatch].toSorted((left, right) =>
    left.firstStamp.localeCompare(right.firstStamp),
  );
  for (const { body } of later) {
    try {
      ledger.apply(effectsOf(operationSchema.parse(JSON.parse(body))).slice(0, 1));
    } catch {
      // This edit is no longer valid for the record, so it is skipped.
    }
  }
}
