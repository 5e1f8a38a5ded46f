import { Plus, ReceiptText, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { unlessZero } from '../../src-shared/orders/labels.ts';
import { balanceMinor, isBare, type Order, seatCountOf } from '../../src-shared/orders/order.ts';
import { dishLike, lastRound } from '../../src-shared/tables/courses.ts';
import { BillLine } from '../bills/BillLine.tsx';
import { BillTotals } from '../bills/BillTotals.tsx';
import { LineProgress } from '../bills/LineProgress.tsx';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { randomId } from '../controls/random-id.ts';
import { SentLineDialog } from '../corrections/SentLineDialog.tsx';
import { BillHeading, BillTitle } from '../tables/BillHeading.tsx';
import { BillMenu } from '../tables/BillMenu.tsx';
import { BillSteps } from '../tables/BillSteps.tsx';
import type { Floor } from '../tables/use-floor.ts';
import { useLink } from '../tablet/till-link.ts';
import { run } from '../till/commands.ts';
import { useMoney } from '../till/session.ts';
import { DishRow } from './DishRow.tsx';
import { partyOf, partyTitle } from './party.ts';
import { PhoneMenu } from './PhoneMenu.tsx';
import { PhonePayment } from './PhonePayment.tsx';
import { changeDraft, isFor, type Party, sendDraft, useUnsent } from './unsent.ts';
import { useBill } from './use-bill.ts';

interface PhoneBillProps {
  party: Party;
  floor: Floor;
  items: Item[];
  ready: ReactNode;
  /** Null goes back to the floor. */
  onOpen(party: Party | null): void;
}

export function PhoneBill({
  party: openedAs,
  floor,
  items,
  ready,
  onOpen,
}: PhoneBillProps): ReactNode {
  const money = useMoney();
  const listed = floor.bills.find((bill) => isFor({ party: openedAs, dishes: [] }, bill));
  const party = listed ? partyOf(listed) : openedAs;
  const order = useBill(party.orderId, floor.bills);
  const isOutOfRange = useLink((link) => link.isStale);
  const { drafts, sending, payments } = useUnsent();
  const ownDrafts = drafts.filter((round) => isFor(round, party));
  const dishes = ownDrafts.flatMap((round) => round.dishes);
  const onTheWay = sending.filter((round) => isFor(round, party)).flatMap((round) => round.dishes);
  const isPaymentWaiting = payments.some(({ input }) => input.orderId === party.orderId);
  const hasUnsent = dishes.length + onTheWay.length > 0;
  const [isAdding, setIsAdding] = useState(!hasUnsent && (listed?.state ?? 'seated') === 'seated');
  const [paying, setPaying] = useState<Order | null>(null);
  const [sentLineId, setSentLineId] = useState<string | null>(null);
  const sentLine = order?.lines.find(({ id }) => id === sentLineId);
  const seatCount = seatCountOf({ guests: party.guests, lines: order?.lines ?? [] });

  const back = (): void => onOpen(null);
  const openBill = async (orderId: string): Promise<void> => {
    const bill = (await run('tables.floor', {})).find((each) => each.orderId === orderId);
    onOpen(bill ? partyOf(bill) : null);
  };
  const repeat = async (): Promise<void> => {
    const again = (order ? lastRound(order) : []).map((line) => ({
      id: randomId(),
      dish: dishLike(line),
    }));
    if (again.length === 0) throw new Refusal('no_round');
    changeDraft(party, (taken) => [...taken, ...again]);
    setIsAdding(false);
  };
  const send = (): void => {
    void sendDraft(party);
    back();
  };

  return (
    <main className="phone-screen">
      <div className="stack phone-heading">
        {order ? (
          <BillHeading order={order} floorBills={floor.bills} onBack={back} onOpen={openBill}>
            {ready}
            <BillMenu
              order={order}
              hasUnsent={hasUnsent}
              onOpen={openBill}
              onClosed={back}
              onRepeat={repeat}
            />
          </BillHeading>
        ) : (
          <BillTitle title={partyTitle(party)} facts="" onBack={back} />
        )}
        <Notice tone="warning">{order === null && t('phones.billClosed')}</Notice>
        <Notice tone="error">{ownDrafts[0]?.problem}</Notice>
      </div>

      {isAdding && <PhoneMenu party={party} items={items} dishes={dishes} seatCount={seatCount} />}
      {!isAdding && (
        <div className="order-lines">
          <ul>
            {onTheWay.map((taken) => (
              <DishRow key={taken.id} taken={taken} items={items} />
            ))}
            {dishes.map((taken) => (
              <DishRow key={taken.id} taken={taken} items={items} editing={{ party, seatCount }} />
            ))}
            {order?.lines
              .filter(({ quantity }) => quantity !== '0')
              .map((line) => (
                <li key={line.id}>
                  <button type="button" className="list-row" onClick={() => setSentLineId(line.id)}>
                    <BillLine line={line}>
                      <LineProgress line={line} order={order} />
                    </BillLine>
                  </button>
                </li>
              ))}
          </ul>
          {order && !isBare(order) && !hasUnsent && (
            <BillTotals bill={order} after={unlessZero(t('bill.paid'), order.paidMinor)} />
          )}
        </div>
      )}

      <div className="order-footer stack">
        <Notice tone="warning">
          {isOutOfRange &&
            !isAdding &&
            (!order || isPaymentWaiting || onTheWay.length > 0) &&
            t('phones.payInRange')}
        </Notice>
        {order && !isAdding && <BillSteps order={order} hasUnsent={hasUnsent} />}
        <div className="row">
          <Button
            icon={isAdding ? ReceiptText : Plus}
            className="large"
            onClick={() => setIsAdding(!isAdding)}
          >
            {t(isAdding ? 'phones.showBill' : 'phones.addDishes')}
          </Button>
          {dishes.length > 0 || isAdding ? (
            <Button
              icon={Send}
              className="primary large grow"
              disabled={dishes.length === 0}
              onClick={send}
            >
              {t('tables.send')}{' '}
              {dishes.length > 0 && (
                <span className="amount">{sumMinor(dishes, ({ dish }) => dish.quantity)}</span>
              )}
            </Button>
          ) : (
            <Button
              className="primary large grow"
              disabled={!order || isBare(order) || hasUnsent || isPaymentWaiting}
              onClick={() => setPaying(order ?? null)}
            >
              {t('phones.pay')}{' '}
              {order && <span className="amount">{money(balanceMinor(order))}</span>}
            </Button>
          )}
        </div>
      </div>
      {order && sentLine && (
        <SentLineDialog order={order} line={sentLine} onClose={() => setSentLineId(null)} />
      )}
      {paying && (
        <PhonePayment
          shown={paying}
          current={order ?? null}
          onPaidUp={back}
          onClose={() => setPaying(null)}
        />
      )}
    </main>
  );
}
