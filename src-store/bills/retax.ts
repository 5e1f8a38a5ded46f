import { unpricedLine } from '../../src-shared/appointments/rebooking.ts';
import type { Tax } from '../../src-shared/catalog/charges.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { afterChange } from '../../src-shared/orders/amending.ts';
import { type BillChange, lineTermsOf } from '../../src-shared/orders/amendment.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import { defaultTaxIds, taxesDue } from '../../src-shared/orders/cart-contents.ts';
import {
  exemptFee,
  exemptLine,
  unexemptFee,
  unexemptLine,
} from '../../src-shared/orders/exemption.ts';
import { type Fee, type OrderTax, standingFees } from '../../src-shared/orders/order-charges.ts';
import { isExempt, type Order, type OrderDetails } from '../../src-shared/orders/order.ts';
import { storeTaxId, taxVersions } from '../../src-shared/orders/tax-versions.ts';
import type { ActionContext } from '../ledger/action.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { listRecords } from '../ledger/records.ts';
import { amend } from './amend.ts';

type Taxed = { taxIds: string[] };

/**
 * Works out a sent line's or fee's taxes after its order's details have changed. `listedIds` are
 * the taxes that the catalog lists for it. A tax that is still due keeps the rate that it was rung
 * up under.
 */
function taxIdsAfter(
  part: Taxed,
  listedIds: readonly string[],
  { taxes, before, after }: { taxes: Tax[]; before: OrderDetails; after: OrderDetails },
): { keptIds: string[]; addedIds: string[] } {
  const dueIds = (details: OrderDetails): string[] =>
    isExempt(details) ? [] : taxesDue(taxes, details.fulfillmentType).map(({ id }) => id);
  const [wasDue, isDue] = [dueIds(before), dueIds(after)];
  const isDropped = (id: string): boolean =>
    isExempt(after) || (wasDue.includes(id) && !isDue.includes(id));
  const keptIds = part.taxIds.filter((id) => !isDropped(storeTaxId(id)));
  const isNew = (id: string): boolean =>
    isDue.includes(id) && !wasDue.includes(id) && !keptIds.map(storeTaxId).includes(id);
  return { keptIds, addedIds: listedIds.filter(isNew) };
}

/** Taxes a sent bill for how it is now served and for who is now buying. */
export async function retaxBill(
  context: ActionContext,
  before: Order,
  after: OrderDetails,
): Promise<void> {
  const taxes = await listRecords(context, 'taxes');
  const savedFees = await listRecords(context, 'fees');
  const itemIds = before.lines.flatMap(({ itemId }) => itemId ?? []);
  const items = await readEntities(context, 'items', itemIds);
  const versions = taxVersions(taxesDue(taxes, after.fulfillmentType), before.taxes);
  const known = unionById(before.taxes, [...versions.values()]);
  const taxesOf = (ids: readonly string[]): OrderTax[] =>
    known.filter(({ id }) => ids.includes(id));

  const retaxed = <Part extends Taxed>(part: Part, source: Taxed | undefined): Part => {
    // A custom item that was rung up with no tax stays that way.
    const isTaxable = part.taxIds.length > 0 || isExempt(before);
    const listedIds = source?.taxIds ?? (isTaxable ? defaultTaxIds(taxes) : []);
    const { keptIds, addedIds } = taxIdsAfter(part, listedIds, { taxes, before, after });
    return { ...part, taxIds: [...keptIds, ...addedIds.map((id) => versions.get(id)?.id ?? id)] };
  };
  const becomesExempt = isExempt(after) && !isExempt(before);
  const stopsBeingExempt = isExempt(before) && !isExempt(after);

  const terms = before.lines.map(unpricedLine).map((line) => {
    if (becomesExempt) return lineTermsOf(exemptLine(line, taxesOf(line.taxIds)));
    const taxed = retaxed(
      line,
      items.find(({ id }) => id === line.itemId),
    );
    return lineTermsOf(stopsBeingExempt ? unexemptLine(taxed, taxesOf(taxed.taxIds)) : taxed);
  });
  const fees = standingFees(before).map(({ amounts: _amounts, ...fee }): Fee => {
    if (becomesExempt) return exemptFee(fee, taxesOf(fee.taxIds));
    const taxed = retaxed(
      fee,
      savedFees.find(({ id }) => id === fee.id),
    );
    return stopsBeingExempt ? unexemptFee(taxed, taxesOf(taxed.taxIds)) : taxed;
  });

  const usedIds = [...terms, ...fees].flatMap(({ taxIds }) => taxIds);
  const change: BillChange = { kind: 'taxChanged', terms, fees, taxes: taxesOf(usedIds) };
  const changed = afterChange(before, change) ?? before;
  const amountsOf = ({ lines, fees: charged }: Order): string =>
    JSON.stringify([...lines, ...charged].map(({ amounts }) => amounts));
  if (amountsOf(changed) === amountsOf(before)) return;

  const serving = storedName(`fulfillment.${after.fulfillmentType}`);
  const subject = isExempt(after) ? storedName('customers.taxExempt') : serving;
  await amend(context, before, change, { subject });
}
