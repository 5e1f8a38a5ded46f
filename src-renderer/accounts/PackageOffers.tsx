import type { ReactNode } from 'react';
import { packagesOnBill, visitsLeft } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { bookedLines, isAwaited } from '../../src-shared/orders/appointment.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useAccount } from './use-account.ts';

/** Offers the customer's packages for the services on the bill that they can pay for. */
export function PackageOffers({ view }: { view: CartView }): ReactNode {
  const { cart, sentOrder } = view;
  const account = useAccount(cart.customer?.id);
  const packages = cart.customer ? unionById(account?.packages ?? [], packagesOnBill(view)) : [];
  const lines = [
    ...(sentOrder && isAwaited(sentOrder) ? bookedLines(sentOrder) : []),
    ...cart.lines,
  ].filter(({ redemption }) => !redemption);
  const offers = lines.flatMap((line) => {
    const held = packages.find((each) => visitsLeft(each, line.itemId, cart.lines) > 0);
    return held ? { line, held } : [];
  });
  return offers.map(({ line, held }) => (
    <div key={line.id} className="banner package-offer">
      <span className="grow small">
        {t('packages.offer', { name: held.name, left: visitsLeft(held, line.itemId, cart.lines) })}
      </span>
      <Button
        onClick={() => orToast(changeCart('cart.redeem', { lineId: line.id, packageId: held.id }))}
      >
        {t('packages.use')}
      </Button>
    </div>
  ));
}

export function StopUsingPackage({ line, onDone }: { line: Line; onDone(): void }): ReactNode {
  if (!line.redemption) return null;
  return (
    <Button
      onClick={() =>
        orToast(changeCart('cart.redeem', { lineId: line.id, packageId: null }).then(onDone))
      }
    >
      {t('packages.stopUsing')}
    </Button>
  );
}
