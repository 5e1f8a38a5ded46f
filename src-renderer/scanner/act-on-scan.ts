import { localName } from '../../src-shared/catalog/catalog.ts';
import type { Menu, Scan } from '../../src-shared/commands/records.ts';
import { messageOf, Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { buzz } from '../controls/sounds.ts';
import { showToast } from '../controls/Toasts.tsx';
import { showOrders } from '../orders/order-search.ts';
import { changeCart } from '../sell/cart.ts';
import { offerChoice, pickItem, usePicking } from '../sell/picking.ts';
import { useScreen } from '../shell/navigation.ts';
import { run } from '../till/commands.ts';

export async function actOnScan(scan: Scan, menu: Menu): Promise<void> {
  // A terminal may already be taking that amount, and a dialog may hold half a cash count.
  const atRisk = scan.found === 'order' ? 'dialog[open]' : '[data-amount-agreed="true"]';
  if (document.querySelector(atRisk)) throw new Refusal('finish_before_scanning');
  if (scan.found === 'order') return showOrders({ search: scan.number });
  if (scan.found === 'discount')
    return changeCart('cart.addDiscountCode', { discountCode: scan.code });

  const [match, ...others] = scan.matches;
  if (!match || others.length > 0) return offerChoice(scan.matches);
  await pickItem(match, menu);
  // The cashier stays where they are, so nothing half-done there is lost.
  const isOutOfSight =
    useScreen.getState().screen !== 'sell' || document.querySelector('dialog[open]');
  if (isOutOfSight && !usePicking.getState().configuring) {
    showToast('done', t('sell.scanAdded', { name: localName(match.item) }));
  }
}

let queue: Promise<void> = Promise.resolve();

/** One after another, so that lines come in the order scanned. */
export function handleScan(codes: string[], menu: Menu): void {
  queue = queue
    .then(async () => actOnScan(await run('catalog.scan', { codes }), menu))
    .catch((error: unknown) => {
      buzz();
      showToast('error', messageOf(error));
    });
}
