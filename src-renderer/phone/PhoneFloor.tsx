import { Armchair, CircleUserRound, Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { FloorBill } from '../../src-shared/tables/floor.ts';
import type { Table } from '../../src-shared/tables/room.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Empty } from '../controls/Empty.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { LanguagePicker } from '../page/LanguagePicker.tsx';
import { FloorView } from '../tables/FloorView.tsx';
import { GuestsDialog } from '../tables/GuestsDialog.tsx';
import type { Floor } from '../tables/use-floor.ts';
import { run } from '../till/commands.ts';
import { useMoney, useSession } from '../till/session.ts';
import { TimeClock } from '../time-clock/TimeClock.tsx';
import { opened, partyOf, partyTitle } from './party.ts';
import {
  dropPayment,
  isFor,
  type Party,
  type Round,
  sendPayment,
  type TakenPayment,
  useUnsent,
} from './unsent.ts';

interface PhoneFloorProps {
  floor: Floor;
  ready: ReactNode;
  onOpen(party: Party): void;
}

export function PhoneFloor({ floor, ready, onOpen }: PhoneFloorProps): ReactNode {
  const { me } = useSession();
  const { drafts, sending, payments } = useUnsent();
  const [seating, setSeating] = useState<Table | null>(null);
  const dialog = useDialog<'me'>();
  const roundsFor = (bills: FloorBill[], table: string): Round[] =>
    [...drafts, ...sending].filter((round) =>
      [...bills, { orderId: null, table, tabName: '' }].some((bill) => isFor(round, bill)),
    );
  // No tile leads to a draft whose bill has closed, or whose tab was never opened.
  const strays = drafts.filter(
    ({ party, problem }) =>
      problem !== undefined ||
      (party.orderId === null
        ? party.table === ''
        : !floor.bills.some(({ orderId }) => orderId === party.orderId)),
  );

  const tapFree = (table: Table): void => {
    const [begun] = roundsFor([], table.name);
    if (begun) onOpen(begun.party);
    else setSeating(table);
  };
  const seat = async (table: string, guests: number): Promise<void> =>
    onOpen(
      await opened(
        { orderId: null, table, tabName: '', guests },
        run('tables.seat', { table, guests }),
      ),
    );
  const openTab = async (tabName: string): Promise<void> =>
    onOpen(
      await opened(
        { orderId: null, table: '', tabName, guests: 1 },
        run('tables.openTab', { tabName }),
      ),
    );

  return (
    <main className="phone-screen phone-floor">
      <div className="row spread phone-heading">
        <h1>{t('screens.floor')}</h1>
        {ready}
        <Button icon={CircleUserRound} className="quiet" onClick={dialog.opener('me')}>
          <span className="one-line">{me.name}</span>
        </Button>
      </div>
      {strays.map(({ party, problem }) => (
        <Notice
          key={JSON.stringify(party)}
          tone={problem ? 'error' : 'warning'}
          action={<Button onClick={() => onOpen(party)}>{t('phones.open')}</Button>}
        >
          {t('phones.notSent', { title: partyTitle(party) })} {problem}
        </Notice>
      ))}
      {payments
        .filter(({ problem }) => problem)
        .map((payment) => (
          <RefusedPayment key={payment.input.paymentId} payment={payment} />
        ))}
      <FloorView
        floor={floor}
        hasUnsent={(bills, table) => roundsFor(bills, table).length > 0}
        onOpen={(bill) => onOpen(partyOf(bill))}
        onSeat={tapFree}
        onNewTab={openTab}
      >
        <Empty icon={Armchair} title={t('rooms.empty')} advice={t('tables.noTablesAdvice')} />
      </FloorView>

      {seating && (
        <GuestsDialog
          title={t('bill.table', { table: seating.name })}
          usualCount={seating.seats}
          onChoose={(guests) => seat(seating.name, guests)}
          onClose={() => setSeating(null)}
        />
      )}
      {dialog.current && (
        <Dialog title={me.name} size="small" onClose={dialog.close}>
          <TimeClock />
          <LanguagePicker />
          <Button className="primary" icon={Lock} onClick={() => orToast(run('staff.signOut', {}))}>
            {t('staff.signOut')}
          </Button>
        </Dialog>
      )}
    </main>
  );
}

function RefusedPayment({ payment }: { payment: TakenPayment }): ReactNode {
  const money = useMoney();
  const { title, problem, input } = payment;
  return (
    <div className="stack">
      <Notice tone="error">
        {t('phones.paymentRefused', { title, amount: money(input.amountMinor + input.tipMinor) })}{' '}
        {problem}
      </Notice>
      <div className="button-group">
        <Button onClick={() => void sendPayment(payment)}>{t('actions.retry')}</Button>
        <Button className="danger" onClick={() => dropPayment(payment)}>
          {t('phones.enteredOnTill')}
        </Button>
      </div>
    </div>
  );
}
