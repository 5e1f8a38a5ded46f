import { ArrowLeft, HandCoins, Split as SplitIcon } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import type { Charging } from '../../src-shared/orders/charging.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { seatsText } from '../../src-shared/orders/serving-line.ts';
import {
  goesThroughTerminal,
  nextPayment,
  paidFor,
  partMinor,
  usableMethods,
} from '../../src-shared/payments/next-payment.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import { useAccount } from '../accounts/use-account.ts';
import { checkOut } from '../cart/cart.ts';
import { changeCharging, chargingOf, isAmountAgreed } from '../cart/charging.ts';
import { setMultiplier } from '../cart/picking.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useScreenKeys } from '../controls/use-keys.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { useMoney, useSession } from '../till/session.ts';
import { ChargingDialog } from './ChargingDialog.tsx';
import { CashForm, CreditForm, OtherMethodForm } from './TenderForms.tsx';
import './payment.css';

/** An Enter this soon after a payment is a second press, and not the next person's share. */
const SETTLE_MS = 800;

interface PaymentPaneProps {
  view: CartView;
  /** The part of the bill that has just been paid, if any. */
  partPayment: Tender | null;
  onBack(): void;
}

export function PaymentPane({ view, partPayment, onBack }: PaymentPaneProps): ReactNode {
  const { settings, menu } = useSession();
  const money = useMoney();
  const submission = useSubmission();
  const dialog = useDialog<'split' | 'tip'>();
  const charging = chargingOf(view);
  const { split, tipMinor, agreedMinor } = charging;
  const paidAtMs = useRef(-Infinity);
  useScreenKeys((event) => {
    if (event.key === 'Escape') onBack();
    if (event.key === 'Enter' && event.timeStamp - paidAtMs.current < SETTLE_MS)
      event.preventDefault();
  });

  const creditMinor = useAccount(view.cart.customer?.id)?.creditMinor ?? 0;
  const methods = usableMethods(menu, creditMinor > 0);
  const next = nextPayment(view, charging, { ...menu, settings, creditMinor });
  // From now on the amount may be on the terminal, so another till's change must not alter it.
  const isOnTerminal = next !== null && view.sentOrder !== null && goesThroughTerminal(next.method);
  const toAgreeMinor = isOnTerminal && agreedMinor === undefined ? next.amountMinor : 0;
  useEffect(() => {
    if (toAgreeMinor > 0) changeCharging({ agreedMinor: toAgreeMinor });
  }, [toAgreeMinor]);
  if (!next) return <Notice tone="error">{t('errors.store_incomplete')}</Notice>;
  const { method, amountMinor, dueMinor } = next;
  const isCredit = method.id === CREDIT_METHOD_ID;
  const exactMinor = amountMinor + tipMinor;

  const pay = async (tender: { tenderedMinor?: number; reference?: string }): Promise<void> => {
    const part = {
      balanceMinor: Math.max(view.balanceMinor, amountMinor),
      amountMinor,
      tipMinor,
      ...paidFor(split, view, amountMinor),
    };
    await checkOut('cart.pay', { cartId: view.cart.id, methodId: method.id, ...part, ...tender });
    paidAtMs.current = performance.now();
  };
  const remarks = [
    split?.by === 'seat' && seatsText({ seats: [split.seat] }),
    amountMinor < view.balanceMinor && t('pay.partOf', { amount: money(view.balanceMinor) }),
    tipMinor > 0 && t('pay.withTip', { amount: money(tipMinor) }),
    dueMinor !== exactMinor && t('pay.roundedFrom', { amount: money(exactMinor) }),
  ];
  const form = { dueMinor, submission, pay };
  // A new form takes the focus, which a dialog would otherwise leave on its button.
  const formKey = `${view.cart.id} ${method.id} ${dialog.current}`;
  const choose = (changes: Partial<Charging>): void =>
    changeCharging({ ...changes, isOpen: true, agreedMinor: undefined });
  const addSeveral = (multiplier: number): void => {
    if (isAmountAgreed(menu)) return;
    setMultiplier(multiplier);
    onBack();
  };

  return (
    <section className="payment" aria-label={t('pay.title')}>
      <div className="row">
        <Button className="quiet payment-back" onClick={onBack}>
          <ArrowLeft size={20} className="directional" />
          {t('pay.back')}
        </Button>
        <Button icon={SplitIcon} aria-pressed={split !== null} onClick={dialog.opener('split')}>
          {t('pay.split')}
        </Button>
        {(hasFeature(settings, 'tips') || tipMinor > 0) && (
          <Button icon={HandCoins} aria-pressed={tipMinor > 0} onClick={dialog.opener('tip')}>
            {t('bill.tip')}
          </Button>
        )}
      </div>
      <div className="payment-figures">
        {partPayment && <PartPaid payment={partPayment} />}

        <div className="payment-due">
          <span className="muted">{t(method.kind === 'cash' ? 'pay.cashDue' : 'pay.due')}</span>{' '}
          <strong className="amount">{money(dueMinor)}</strong>
          <span className="muted small">{remarks.filter(Boolean).join(' · ')}</span>
        </div>
      </div>
      <Notice tone="error">{submission.error}</Notice>
      {isOnTerminal && amountMinor !== partMinor(split, view) && (
        <Notice
          tone="warning"
          action={<Button onClick={() => choose({})}>{t('pay.useNewAmount')}</Button>}
        >
          {t('pay.billChanged', { amount: money(view.balanceMinor) })}
        </Notice>
      )}
      {methods.length > 1 && (
        <Segmented
          label={t('pay.method')}
          options={methods.map(({ id, name }) => ({ value: id, label: name }))}
          value={method.id}
          onChange={(chosenId) => choose({ methodId: chosenId })}
        />
      )}
      {method.kind === 'cash' && <CashForm key={formKey} onMultiplier={addSeveral} {...form} />}
      {isCredit && (
        <CreditForm
          key={formKey}
          name={view.cart.customer?.name ?? ''}
          creditMinor={creditMinor}
          {...form}
        />
      )}
      {method.kind !== 'cash' && !isCredit && (
        <OtherMethodForm key={formKey} method={method} {...form} />
      )}
      {dialog.current && (
        <ChargingDialog
          asking={dialog.current}
          view={view}
          split={split}
          amountMinor={amountMinor}
          onChoose={choose}
          onClose={dialog.close}
        />
      )}
    </section>
  );
}

function PartPaid({ payment }: { payment: Tender }): ReactNode {
  const money = useMoney();
  const hasChange = payment.changeMinor > 0;
  return (
    <output className="payment-due part-paid">
      <span>{hasChange ? t('pay.changeDue') : t('pay.justPaid')}</span>{' '}
      <strong className="amount">
        {money(hasChange ? payment.changeMinor : payment.tenderedMinor)}
      </strong>
      <span className="small">{payment.methodName}</span>
    </output>
  );
}
