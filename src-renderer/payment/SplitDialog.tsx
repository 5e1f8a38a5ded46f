import { type ReactNode, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { OwedBill } from '../../src-shared/orders/cart.ts';
import { type Split, splitSchema } from '../../src-shared/orders/charging.ts';
import type { Portion } from '../../src-shared/orders/line.ts';
import { equalShareMinor } from '../../src-shared/orders/payment.ts';
import { keptPayments, seatShares } from '../../src-shared/orders/seat-shares.ts';
import { seatsText } from '../../src-shared/orders/serving-line.ts';
import { paidPortions, partMinor } from '../../src-shared/payments/next-payment.ts';
import { PortionPicker } from '../bills/PortionPicker.tsx';
import { AmountEntry } from '../controls/AmountEntry.tsx';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { QuantityStepper } from '../controls/QuantityStepper.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { typedAmountMinor } from '../controls/typed-values.ts';
import { useMoney, useSession } from '../till/session.ts';

const WAYS = ['seat', 'equally', 'lines', 'amount'] as const;

interface SplitDialogProps {
  view: OwedBill;
  /** The split that is under way. */
  current: Split | null;
  onSplit(split: Split | null): void;
  onClose(): void;
}

export function SplitDialog({ view, current, onSplit, onClose }: SplitDialogProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const shares = seatShares(view);
  const ways = WAYS.filter((way) => way !== 'seat' || shares.length > 1);
  const [by, setBy] = useState<Split['by']>(
    ways.find((way) => way === current?.by) ?? ways[0] ?? 'equally',
  );
  const [seat, setSeat] = useState(shares[0]?.seat ?? 1);
  const [payerCount, setPayerCount] = useState(
    current?.by === 'equally'
      ? current.payerCount
      : Math.max(2, (view.sentOrder?.guests ?? 0) - keptPayments(view.sentOrder).length),
  );
  const [portions, setPortions] = useState<Portion[]>([]);
  const [typed, setTyped] = useState('');

  const choose = async (): Promise<void> => {
    const amountMinor =
      by === 'amount' ? typedAmountMinor(t('fields.amountMinor'), typed, settings) : 0;
    const details = {
      seat: { seat },
      equally: { payerCount },
      lines: { portions },
      amount: { amountMinor },
    };
    const { data: split } = splitSchema.safeParse({ by, ...details[by] });
    if (by === 'lines' && (!split || partMinor(split, view) === 0))
      throw new Refusal('nothing_to_pay_for');
    if (!split || amountMinor > view.balanceMinor || partMinor(split, view) === 0) {
      throw new Refusal('bad_part', { due: money(view.balanceMinor) });
    }
    onSplit(split);
  };
  const payAll = (): void => {
    onSplit(null);
    onClose();
  };

  return (
    <FormDialog
      title={t('pay.splitTitle', { amount: money(view.balanceMinor) })}
      submitLabel={t('pay.takePart')}
      onSubmit={choose}
      onClose={onClose}
      aside={<Button onClick={payAll}>{t('pay.noSplit')}</Button>}
    >
      <Segmented
        label={t('pay.split')}
        options={ways.map((value) => ({ value, label: t(`splits.${value}`) }))}
        value={by}
        onChange={setBy}
      />
      {by === 'seat' && (
        <div className="choices">
          {shares.map((share) => (
            <Button
              key={share.seat}
              aria-pressed={share.seat === seat}
              onClick={() => setSeat(share.seat)}
            >
              {seatsText({ seats: [share.seat] })}
              <small>{money(share.dueMinor)}</small>
            </Button>
          ))}
        </div>
      )}
      {by === 'equally' && (
        <div className="row spread wrap">
          <span>
            {t('pay.payers', {
              amount: money(equalShareMinor(view.balanceMinor, payerCount || 1)),
            })}
          </span>
          <QuantityStepper value={payerCount} onChange={setPayerCount} />
        </div>
      )}
      {by === 'lines' && (
        <PortionPicker
          lines={view.bill.lines}
          taken={paidPortions(view)}
          value={portions}
          onChange={setPortions}
        />
      )}
      {by === 'amount' && (
        <AmountEntry
          label={t('fields.amountMinor')}
          placeholder={settings.currency}
          value={typed}
          onChange={setTyped}
        />
      )}
    </FormDialog>
  );
}
