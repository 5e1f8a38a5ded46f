import { HandCoins } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { Slip } from '../../src-shared/commands/corrections.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { paymentLabel } from '../../src-shared/orders/labels.ts';
import { goesThroughTerminal, usableMethods } from '../../src-shared/payments/next-payment.ts';
import { businessDayOf } from '../../src-shared/reports/business-days.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { OptionalMoneyField } from '../controls/number-fields.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useNow } from '../till/use-now.ts';
import { useQuery } from '../till/use-query.ts';
import './corrections.css';

/** Takes the tips from a stack of signed slips. Enter moves to the next slip. */
function SlipsDialog({ onClose }: { onClose(): void }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const today = businessDayOf(useNow(), settings);
  const [day, setDay] = useState(today);
  const { data: slips } = useQuery('payments.slips', { day }, ['orders']);
  // Kept by payment, so that a tip that was typed survives a change of day.
  const [typed, setTyped] = useState<Record<string, { slip: Slip; tipMinor: number }>>({});

  const changed = Object.values(typed).filter(
    ({ slip, tipMinor }) => tipMinor !== slip.payment.tipMinor,
  );
  const save = async (): Promise<void> => {
    if (changed.length === 0) return;
    const tips = changed.map(({ slip, tipMinor }) => ({
      orderId: slip.orderId,
      paymentId: slip.payment.id,
      tipMinor,
    }));
    await runApproved('payments.setTips', { tips });
    showToast('done', t('actions.saved'));
  };
  const totalMinor = sumMinor(changed, ({ tipMinor }) => tipMinor);
  const large = changed.filter(
    ({ slip: { payment }, tipMinor }) => tipMinor > payment.amountMinor - payment.tipMinor,
  );
  const largeNumbers = large.map(({ slip }) => slip.orderNumber).join(', ');

  return (
    <FormDialog
      title={t('corrections.enterTips')}
      submitLabel={t('corrections.saveTips', { amount: money(totalMinor) })}
      warning={largeNumbers && t('corrections.largeTips', { numbers: largeNumbers })}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="row">
        <DayField value={day} onChange={(chosen) => setDay(chosen ?? today)} />
      </div>
      {slips?.length === 0 && (
        <Empty
          icon={HandCoins}
          title={t('corrections.noSlips')}
          advice={t('corrections.noSlipsAdvice')}
        />
      )}
      {slips && slips.length > 0 && (
        <ul className="list slips">
          {slips.map((slip) => (
            <SlipRow
              key={slip.payment.id}
              slip={slip}
              tipMinor={typed[slip.payment.id]?.tipMinor ?? slip.payment.tipMinor}
              onChange={(tipMinor) => setTyped({ ...typed, [slip.payment.id]: { slip, tipMinor } })}
            />
          ))}
        </ul>
      )}
    </FormDialog>
  );
}

/** On the last slip, Enter is left to save the list. */
function focusNextOnEnter(event: KeyboardEvent<HTMLInputElement>): void {
  const next = event.currentTarget.closest('li')?.nextElementSibling?.querySelector('input');
  if (event.key !== 'Enter' || !next) return;
  event.preventDefault();
  next.focus();
}

interface SlipRowProps {
  slip: Slip;
  tipMinor: number;
  onChange(tipMinor: number): void;
}

function SlipRow({ slip, tipMinor, onChange }: SlipRowProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const { orderNumber, title, payment } = slip;
  const details = [
    formatTime(payment.at, 'brief', settings),
    paymentLabel(payment),
    payment.staffName,
  ];
  return (
    <li className="list-row">
      <span className="grow">
        <strong>{[orderNumber, title].filter(Boolean).join(' · ')}</strong>
        <span className="muted small">{details.filter(Boolean).join(' · ')}</span>
      </span>
      <span className="amount">{money(payment.amountMinor - payment.tipMinor)}</span>
      <OptionalMoneyField
        label={t('corrections.tipFor', { number: orderNumber })}
        isLabelHidden
        placeholder={t('bill.tip')}
        money={settings}
        value={tipMinor || null}
        onChange={(amountMinor) => onChange(amountMinor ?? 0)}
        onKeyDown={focusNextOnEnter}
      />
    </li>
  );
}

/** A shop that takes no tips, or only cash, has no slips. */
export function SlipsButton(): ReactNode {
  const dialog = useDialog<'slips'>();
  const { settings, menu } = useSession();
  if (!hasFeature(settings, 'tips') || !usableMethods(menu, false).some(goesThroughTerminal))
    return null;
  return (
    <div className="row">
      <Button icon={HandCoins} onClick={dialog.opener('slips')}>
        {t('corrections.enterTips')}
      </Button>
      {dialog.current && <SlipsDialog onClose={dialog.close} />}
    </div>
  );
}
