import { type ReactNode, useEffect, useEffectEvent } from 'react';
import type { ScanMatch } from '../../src-shared/carts/item-pick.ts';
import { localName, sellingPriceMinor } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { lineTitle } from '../../src-shared/orders/line.ts';
import { changeCart, useSeatCount } from '../cart/cart.ts';
import { pickItem, servingOnCart, stopPicking, usePicking } from '../cart/picking.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { listenForScans } from '../scanner/wedge.ts';
import { useMoney, useSession } from '../till/session.ts';
import { handleScan } from './act-on-scan.ts';
import { AddItemDialog } from './AddItemDialog.tsx';

/** The questions that a tap or a scan can raise. A scan can come on any screen. */
export function PickDialogs(): ReactNode {
  const { menu } = useSession();
  const { configuring, candidates } = usePicking();
  const seatCount = useSeatCount();
  const onScan = useEffectEvent((codes: string[]) => handleScan(codes, menu));
  useEffect(() => listenForScans((codes) => onScan(codes)), []);
  useEffect(() => stopPicking, []);

  if (configuring) {
    return (
      <AddItemDialog
        pick={configuring}
        serving={servingOnCart(configuring.item, menu)}
        seatCount={seatCount}
        onAdd={(wanted) => changeCart('cart.add', wanted)}
        onClose={stopPicking}
      />
    );
  }
  return candidates.length > 0 && <Candidates candidates={candidates} />;
}

function Candidates({ candidates }: { candidates: ScanMatch[] }): ReactNode {
  const { menu } = useSession();
  const money = useMoney();
  const choose = (match: ScanMatch): void => {
    usePicking.setState({ candidates: [] });
    orToast(pickItem(match, menu));
  };
  return (
    <Dialog title={t('sell.whichItem')} onClose={stopPicking}>
      <ul className="list">
        {candidates.map((match) => {
          const variant = match.item.variants.find(({ id }) => id === match.variantId);
          return (
            <li key={match.item.id + match.variantId}>
              <button type="button" className="list-row" onClick={() => choose(match)}>
                <strong className="grow">
                  {lineTitle({ name: localName(match.item), variantName: variant?.name ?? '' })}
                </strong>
                <span className="amount">{variant && money(sellingPriceMinor(variant))}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
