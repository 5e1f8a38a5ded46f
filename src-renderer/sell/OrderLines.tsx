import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CartView } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { PackageOffers } from '../accounts/PackageOffers.tsx';
import { BookedLineDialog } from '../appointments/BookedLineDialog.tsx';
import { BillLine } from '../bills/BillLine.tsx';
import { LineProgress } from '../bills/LineProgress.tsx';
import { SentLineDialog } from '../corrections/SentLineDialog.tsx';
import { stockText } from '../stock/stock-text.ts';
import { useSession } from '../till/session.ts';
import { EditLineDialog } from './EditLineDialog.tsx';

export function OrderLines({ view }: { view: CartView }): ReactNode {
  const { cart, bill, sentOrder, shortages } = view;
  const { locale } = useSession().settings;
  const [chosenId, setChosenId] = useState<string | null>(null);
  const list = useRef<HTMLUListElement>(null);
  const lines = bill.lines.filter((line) => line.quantity !== '0');
  const shownLines = useRef<Line[]>([]);
  useEffect(() => {
    const before = new Map(shownLines.current.map(({ id, quantity }) => [id, quantity]));
    const changed = lines.findLastIndex(({ id, quantity }) => before.get(id) !== quantity);
    list.current?.children[changed]?.scrollIntoView({ block: 'nearest' });
    shownLines.current = lines;
  });

  const close = (): void => setChosenId(null);
  const edited = cart.lines.find(({ id }) => id === chosenId);
  const sent = sentOrder?.lines.find(({ id }) => id === chosenId);
  const SentDialog = sent?.slot ? BookedLineDialog : SentLineDialog;
  return (
    <div className="order-lines">
      <ul ref={list}>
        {lines.map((line) => {
          const isSent = sentOrder?.lines.some(({ id }) => id === line.id);
          const inStock = shortages[line.id];
          return (
            <li key={line.id}>
              <button type="button" className="list-row" onClick={() => setChosenId(line.id)}>
                <BillLine line={line}>
                  {!line.slot && <LineProgress line={line} order={isSent ? sentOrder : null} />}
                  {inStock !== undefined && (
                    <span className="bill-detail warning">
                      {stockText(inStock, line.unit, locale)}
                    </span>
                  )}
                </BillLine>
              </button>
            </li>
          );
        })}
      </ul>
      <PackageOffers view={view} />
      {cart.note && <p className="order-note">{cart.note}</p>}
      {edited && <EditLineDialog line={edited} onClose={close} />}
      {sentOrder && sent && <SentDialog order={sentOrder} line={sent} onClose={close} />}
    </div>
  );
}
