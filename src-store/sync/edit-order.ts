import { effectsOf, operationSchema } from '../../src-shared/operations/operation.ts';
import { Ledger } from '../ledger/ledger.ts';

/**
 * Tills send edits to a restored server in the order that they happen to reconnect. So after one
 * that is sent again, the edits that first came after it are applied once more, and still win.
 */
export async function reapplyLaterEdits(
  ledger: Ledger,
  recordId: string,
  firstStamp: string,
): Promise<void> {
  const { db, storeId } = ledger.scope;
  const rows = await db
    .selectFrom('operations')
    .select('body')
    .where('storeId', '=', storeId)
    .where('editedId', '=', recordId)
    .where('firstStamp', '>', firstStamp)
    .orderBy('firstStamp')
    .execute();
  for (const { body } of rows) {
    try {
      ledger.apply(effectsOf(operationSchema.parse(JSON.parse(body))).slice(0, 1));
    } catch {
      // It no longer fits the record, so the record stays as the others left it.
    }
  }
}
