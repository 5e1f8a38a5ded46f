import { type Item, localName } from '../../src-shared/catalog/catalog.ts';
import type { Menu, Scan } from '../../src-shared/commands/records.ts';
import { messageOf, Refusal } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { holdsCardNumber } from '../../src-shared/contracts/typed-text.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { changeCart, scanIntoCart } from '../cart/cart.ts';
import { isAmountAgreed } from '../cart/charging.ts';
import {
  offerChoice,
  pickItem,
  setMultiplier,
  usePicking,
  useUnknownCode,
} from '../cart/picking.ts';
import { isDialogOpen } from '../controls/open-dialog.ts';
import { buzz } from '../controls/sounds.ts';
import { showToast } from '../controls/Toasts.tsx';
import { scanTaker } from '../scanner/own-scans.ts';
import { CommandError, run } from '../till/commands.ts';
import { useScreen } from '../till/navigation.ts';
import { showOrders } from '../till/order-search.ts';

export async function actOnScan(scan: Scan, menu: Menu): Promise<void> {
  if (scan.found === 'order') {
    // A dialog may hold half a cash count.
    if (isDialogOpen()) throw new Refusal('finish_before_scanning');
    return showOrders({ search: scan.number });
  }
  if (isAmountAgreed(menu)) throw new Refusal('finish_payment_first');

  if (scan.found === 'discount') {
    await changeCart('cart.addDiscountCode', { discountCode: scan.code });
    return sayIfOutOfSight(t('sell.scanDiscounted'));
  }

  const [match, ...others] = scan.matches;
  if (!match || others.length > 0) return offerChoice(scan.matches);
  await pickItem(match, menu);
  if (!usePicking.getState().configuring) sayAdded(match.item);
}

/** The cashier stays where they are, so nothing half-done there is lost. */
function sayIfOutOfSight(message: string): void {
  if (useScreen.getState().screen !== 'sell' || isDialogOpen()) showToast('done', message);
}

function sayAdded(item: Item): void {
  sayIfOutOfSight(t('sell.scanAdded', { name: localName(item) }));
}

/** Most scans are of a plain item, which is found and added in one request. */
async function takeScan(codes: string[], menu: Menu): Promise<void> {
  const take = scanTaker();
  if (take && isDialogOpen()) throw new Refusal('finish_before_scanning');
  if (take) return take(codes[0] ?? '');
  if (isAmountAgreed(menu)) return actOnScan(await run('catalog.scan', { codes }), menu);

  const { scan, view } = await scanIntoCart({ codes, quantity: usePicking.getState().multiplier });
  const added = view && scan.found === 'items' ? scan.matches[0] : undefined;
  if (!added) return actOnScan(scan, menu);
  setMultiplier(1);
  return sayAdded(added.item);
}

const turns = new Turns();

/** One after another, so that lines come in the order scanned. */
export function handleScan(codes: string[], menu: Menu): void {
  turns
    .take(() => takeScan(codes, menu))
    .catch((error: unknown) => {
      const [code = ''] = codes;
      const isUnknown = error instanceof CommandError && error.code === 'unknown_barcode';
      // Only a product's barcode is offered, so that a swiped card's number is never shown or kept.
      useUnknownCode.setState({
        code: isUnknown && /^\d{8,13}$/.test(code) && !holdsCardNumber(code) ? code : '',
      });
      buzz();
      showToast('error', messageOf(error));
    });
}
