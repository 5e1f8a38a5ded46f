import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import type { SavedDiscount } from '../../src-shared/catalog/charges.ts';
import type { StoreScope } from '../database/tables.ts';
import { listRecords } from '../ledger/records.ts';

export async function discountWithCode(
  scope: StoreScope,
  code: string,
): Promise<SavedDiscount | undefined> {
  const discounts = await listRecords(scope, 'discounts');
  return discounts.find(
    (saved) => saved.active && saved.code && codeKey(saved.code) === codeKey(code),
  );
}
