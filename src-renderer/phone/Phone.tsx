import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { MENU_KINDS } from '../../src-shared/operations/entities.ts';
import { Doorway } from '../controls/Doorway.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Toasts } from '../controls/Toasts.tsx';
import { useSettled } from '../controls/use-settled.ts';
import { speak } from '../page/speak.ts';
import { ApprovalDialog } from '../staff/ApprovalDialog.tsx';
import { SignIn } from '../staff/SignIn.tsx';
import { useAutoLock } from '../staff/use-auto-lock.ts';
import { useFloor } from '../tables/use-floor.ts';
import { useLink } from '../tablet/till-link.ts';
import { type Session, SessionContext, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { partyTitle } from './party.ts';
import { PhoneBill } from './PhoneBill.tsx';
import { PhoneFloor } from './PhoneFloor.tsx';
import { ReadyButton } from './ReadyButton.tsx';
import { type Party, useUnsent } from './unsent.ts';
import { useBuzz } from './use-buzz.ts';
import '../sell/sell.css';
import './phone.css';

const MAX_PHONE_ITEMS = 1000;

/** A waiter's phone. Out of range, it goes on with the last that it heard. */
export function Phone(): ReactNode {
  const token = useLink((link) => link.token);
  const { data: status, error } = useQuery('app.status', {}, ['settings', 'staff', 'branches']);
  useEffect(() => {
    if (!token) location.replace('/');
  }, [token]);
  if (!status?.settings)
    return error && <Doorway title={t('app.notAvailable')} intro={error.message} />;

  speak(status.language);
  const { settings, signedIn: me, staff, isDemo, clock, branchId } = status;
  return (
    <div key={status.language} className="phone">
      <LinkNotice />
      {me ? (
        <SignedIn
          key={me.id}
          {...{ settings, me, staff, isDemo, clock }}
          branchId={branchId ?? ''}
        />
      ) : (
        <SignIn storeName={settings.name} staff={staff} isDemo={isDemo} canRecover={false} />
      )}
      <Toasts />
    </div>
  );
}

function LinkNotice(): ReactNode {
  const isStale = useLink((link) => link.isStale);
  const { sending, payments } = useUnsent();
  const titles = [
    ...sending.map(({ party }) => partyTitle(party)),
    ...payments.map(({ title, taker }) => t('phones.paymentOf', { title, name: taker.name })),
  ];
  // A round that goes straight through is not worth a notice.
  const waiting = useSettled(titles.join(', '), 600);
  const texts = [
    isStale && t('phones.outOfRange'),
    waiting && titles.length > 0 && t('phones.waiting', { titles: waiting }),
  ];
  return (
    <div>
      <Notice tone="warning">{texts.filter(Boolean).join(' ')}</Notice>
    </div>
  );
}

function SignedIn(signedIn: Omit<Session, 'menu'>): ReactNode {
  const { data: menu } = useQuery('catalog.menu', {}, MENU_KINDS);
  useAutoLock(signedIn.settings.autoLockMinutes, 'floor');
  return (
    menu && (
      <SessionContext value={{ ...signedIn, menu }}>
        <Service />
        <ApprovalDialog />
      </SessionContext>
    )
  );
}

/** The floor and the dishes are loaded here, so that they are still at hand when the till is not. */
function Service(): ReactNode {
  const floor = useFloor();
  const { data: items = [] } = useQuery('catalog.items', { limit: MAX_PHONE_ITEMS }, [
    'items',
    'categories',
  ]);
  const [party, setParty] = useState<Party | null>(null);
  const { me } = useSession();
  const ready =
    floor?.bills.filter(({ state, waiter }) => state === 'ready' && waiter?.id === me.id) ?? [];
  useBuzz(ready.length);
  if (!floor) return null;

  if (!party)
    return (
      <PhoneFloor
        floor={floor}
        onOpen={setParty}
        ready={<ReadyButton bills={ready} onOpen={setParty} />}
      />
    );
  const elsewhere = ready.filter(({ orderId }) => orderId !== party.orderId);
  return (
    <PhoneBill
      key={JSON.stringify(party)}
      party={party}
      floor={floor}
      items={items}
      onOpen={setParty}
      ready={<ReadyButton bills={elsewhere} isSmall onOpen={setParty} />}
    />
  );
}
