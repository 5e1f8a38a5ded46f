import { shorterReadings } from '../../src-shared/catalog/barcodes.ts';
import { readScaleLabel } from '../../src-shared/catalog/scale-labels.ts';
import type { Scan } from '../../src-shared/commands/records.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { holdsCardNumber } from '../../src-shared/contracts/typed-text.ts';
import { RECEIPT_NUMBER } from '../../src-shared/orders/numbers.ts';
import type { StoreScope } from '../database/tables.ts';
import { requireSettings } from '../ledger/records.ts';
import { idsOfOrdersNumbered } from '../orders/orders.ts';
import { discountWithCode } from './discounts.ts';
import { variantsOnLabel, variantsWithCode } from './items.ts';

/**
 * Looks up a scan. There are several `codes` because the same keystrokes give different text on
 * different keyboard layouts.
 */
export async function resolveScan(scope: StoreScope, codes: readonly string[]): Promise<Scan> {
  for (const code of [...codes, ...codes.flatMap(shorterReadings)]) {
    const scan = await meaningOf(scope, code);
    if (scan) return scan;
  }
  throw new Refusal('unknown_barcode', {
    code: holdsCardNumber(codes.join(' / ')) ? '…' : (codes[0] ?? ''),
  });
}

async function meaningOf(scope: StoreScope, code: string): Promise<Scan | null> {
  // A shop's own barcodes come first, since they may look like labels or receipt numbers.
  const matches = await variantsWithCode(scope, code);
  if (matches.length > 0) return { found: 'items', matches };

  const label = readScaleLabel(code, await requireSettings(scope));
  const labelled = label ? await variantsOnLabel(scope, label) : [];
  if (labelled.length > 0)
    return { found: 'items', matches: labelled.map((match) => ({ ...match, label: code })) };

  const number = code.toUpperCase();
  if (RECEIPT_NUMBER.test(number) && (await idsOfOrdersNumbered(scope, number)).length > 0)
    return { found: 'order', number };
  return (await discountWithCode(scope, code)) ? { found: 'discount', code } : null;
}
