import { HandCoins, Split as SplitIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { owedOn } from '../../src-shared/orders/cart.ts';
import {
  type Charging,
  chargingAfterPart,
  NOT_CHARGING,
} from '../../src-shared/orders/charging.ts';
import { balanceMinor, type Order } from '../../src-shared/orders/order.ts';
import { seatShares } from '../../src-shared/orders/seat-shares.ts';
import { seatsText } from '../../src-shared/orders/serving-line.ts';
import { nextPayment, paidFor, usableMethods } from '../../src-shared/payments/next-payment.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { OptionalMoneyField } from '../controls/number-fields.tsx';
import { randomId } from '../controls/random-id.ts';
import { optionsOf, Segmented } from '../controls/Segmented.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { ChargingDialog } from '../payment/ChargingDialog.tsx';
import { billTitle } from '../tables/use-floor.ts';
import { useFeature, useMoney, useSession } from '../till/session.ts';
import { sendPayment } from './unsent.ts';
import '../payment/payment.css';

/** By bill, so that the next of four payers is asked for a third of what is left. */
const splitsUnderWay = new Map<string, { charging: Charging; leftMinor: number }>();

/** A split is forgotten once another device has taken a payment or changed the bill. */
function chargingFor(order: Order): Charging {
  const underWay = splitsUnderWay.get(order.id);
  if (underWay?.leftMinor !== balanceMinor(order)) return NOT_CHARGING;
  return chargingAfterPart(underWay.charging, seatShares(owedOn(order))[0]?.seat);
}

interface PhonePaymentProps {
  /** The bill as the guest was told it. The amount stays, since a terminal may already be taking it. */
  shown: Order;
  current: Order | null;
  onPaidUp(): void;
  onClose(): void;
}

export function PhonePayment({ shown, current, onPaidUp, onClose }: PhonePaymentProps): ReactNode {
  const { settings, menu, me } = useSession();
  const money = useMoney();
  const hasTips = useFeature('tips');
  const dialog = useDialog<'split' | 'tip'>();
  const [paymentId] = useState(randomId);
  const [charging, setCharging] = useState(() => chargingFor(shown));
  const draft = useDraft({ reference: '', tenderedMinor: null as number | null });
  const view = owedOn(shown);
  const next = nextPayment(view, charging, { ...menu, settings, creditMinor: 0 });
  if (!next) return null;

  const { method, amountMinor, dueMinor } = next;
  const { split, tipMinor } = charging;
  const { reference, tenderedMinor } = draft.values;
  const isCash = method.kind === 'cash';
  const choose = (changes: Partial<Charging>): void => setCharging({ ...charging, ...changes });
  const record = async (): Promise<void> => {
    if (isCash && (tenderedMinor ?? dueMinor) < dueMinor)
      throw new Refusal('not_enough_cash', { due: money(dueMinor) });
    const part = { amountMinor, tipMinor, ...paidFor(split, view, amountMinor) };
    const input = {
      paymentId,
      orderId: shown.id,
      methodId: method.id,
      reference: isCash ? '' : reference,
      ...part,
    };
    void sendPayment({ input, title: billTitle(shown), taker: { id: me.id, name: me.name } });
    if (amountMinor < view.balanceMinor) {
      splitsUnderWay.set(shown.id, { charging, leftMinor: view.balanceMinor - amountMinor });
      return;
    }
    splitsUnderWay.delete(shown.id);
    onPaidUp();
  };
  const remarks = [
    split?.by === 'seat' && seatsText({ seats: [split.seat] }),
    amountMinor !== view.balanceMinor && t('pay.partOf', { amount: money(view.balanceMinor) }),
    tipMinor > 0 && t('pay.withTip', { amount: money(tipMinor) }),
  ];
  const hasChanged = !current || balanceMinor(current) !== view.balanceMinor;

  return (
    <>
      <FormDialog
        title={billTitle(shown)}
        submitLabel={t('pay.record')}
        warning={hasChanged && t('phones.billChanged')}
        onSubmit={record}
        onClose={onClose}
      >
        <div className="payment-due">
          <strong className="amount">{money(dueMinor)}</strong>
          <span className="muted small">{remarks.filter(Boolean).join(' · ')}</span>
        </div>
        <div className="button-group">
          <Button icon={SplitIcon} aria-pressed={split !== null} onClick={dialog.opener('split')}>
            {t('pay.split')}
          </Button>
          {hasTips && (
            <Button icon={HandCoins} aria-pressed={tipMinor > 0} onClick={dialog.opener('tip')}>
              {t('bill.tip')}
            </Button>
          )}
        </div>
        <Segmented
          label={t('pay.method')}
          options={optionsOf(usableMethods(menu, false))}
          value={method.id}
          onChange={(methodId) => choose({ methodId })}
        />
        {isCash ? (
          <OptionalMoneyField
            label={t('fields.tenderedMinor')}
            money={settings}
            hint={
              tenderedMinor !== null && tenderedMinor >= dueMinor
                ? `${t('pay.changeDue')} ${money(tenderedMinor - dueMinor)}`
                : undefined
            }
            {...draft.bind('tenderedMinor')}
          />
        ) : (
          <TextField
            label={t('fields.reference')}
            required={method.needsReference}
            {...draft.bind('reference')}
          />
        )}
      </FormDialog>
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
    </>
  );
}
