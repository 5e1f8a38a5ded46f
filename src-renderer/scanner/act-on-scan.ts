import { localName } from '../../src-shared/catalog/catalog.ts';
import type { Menu, Scan } from '../../src-shared/commands/records.ts';
import { messageOf, Refusal } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Item } from '../../src-shared/operations/entities.ts';
import { buzz } from '../controls/sounds.ts';
import { showToast } from '../controls/Toasts.tsx';
import { showOrders } from '../orders/order-search.ts';
import { changeCart, scanIntoCart } from '../sell/cart.ts';
import { offerChoice, pickItem, setMultiplier, usePicking } from '../sell/picking.ts';
import { useScreen } from '../shell/navigation.ts';
import { run } from '../till/commands.ts';

/** A terminal may already be taking that amount. */
const AGREED_AMOUNT = '[data-amount-agreed="true"]';

export async function actOnScan(scan: Scan, menu: Menu): Promise<void> {
  // A dialog may hold half a cash count.
  const atRisk = scan.found === 'order' ? 'dialog[open]' : AGREED_AMOUNT;
  if (document.querySelector(atRisk)) throw new Refusal('finish_before_scanning');

  if (scan.found === 'order') return showOrders({ search: scan.number });
  if (scan.found === 'discount')
    return changeCart('cart.addDiscountCode', { discountCode: scan.code });

  const [match, ...others] = scan.matches;
  if (!match || others.length > 0) return offerChoice(scan.matches);
  await pickItem(match, menu);
  if (!usePicking.getState().configuring) sayIfOutOfSight(match.item);
}

/** The cashier stays where they are, so nothing half-done there is lost. */
function sayIfOutOfSight(item: Item): void {
  if (useScreen.getState().screen !== 'sell' || document.querySelector('dialog[open]'))
    showToast('done', t('sell.scanAdded', { name: localName(item) }));
}

/** Most scans are of a plain item, which is found and added in one request. */
async function takeScan(codes: string[], menu: Menu): Promise<void> {
  if (document.querySelector(AGREED_AMOUNT))
    return actOnScan(await run('catalog.scan', { codes }), menu);

  const { scan, view } = await scanIntoCart({ codes, quantity: usePicking.getState().multiplier });
  const added = view && scan.found === 'items' ? scan.matches[0] : undefined;
  if (!added) return actOnScan(scan, menu);
  setMultiplier(1);
  return sayIfOutOfSight(added.item);
}

const turns = new Turns();

/** One after another, so that lines come in the order scanned. */
export function handleScan(codes: string[], menu: Menu): void {
  turns
    .take(() => takeScan(codes, menu))
    .catch((error: unknown) => {
      buzz();
      showToast('error', messageOf(error));
    });
}
