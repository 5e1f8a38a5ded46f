import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import { runSql } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';

/** Whether the store holds the first sale of a till with this prefix, even one that is long gone. */
export async function isPrefixUsed({ db, storeId }: StoreScope, prefix: string): Promise<boolean> {
  const text = 'select "id" from "orders" where "storeId" = ? and "number" = ? limit 1';
  return (await runSql(db, text, [storeId, receiptNumber(prefix, 1)])).length > 0;
}
