import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { shareMinor, sumMinor } from '../../src-shared/money/minor.ts';
import { bookedLines } from '../../src-shared/orders/appointment.ts';
import { taxSharesMinor } from '../../src-shared/orders/bill.ts';
import { type Line, localLineTitle } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { usableMethods } from '../../src-shared/payments/next-payment.ts';
import { wallTimeOf } from '../../src-shared/settings/store-calendar.ts';
import { useAccount } from '../accounts/use-account.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { ReasonField } from '../controls/ReasonField.tsx';
import { optionsOf, Segmented } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { WantedProvider } from './ProviderFields.tsx';
import { chosenSlot, requireStart, SlotPicker, useSlots, type When } from './SlotPicker.tsx';

interface StepProps {
  order: Order;
  onClose(): void;
}

export function MoveDialog({
  order,
  onMoved,
  onClose,
}: StepProps & { onMoved(day: string): void }): ReactNode {
  const { timeZone } = useSession().settings;
  const lines = bookedLines(order);
  const [day = '', time] = wallTimeOf(order.scheduledAt ?? order.placed.at, timeZone).split('T');
  const [when, setWhen] = useState<When>({ day, time });
  const [staffIds, setStaffIds] = useState<Record<string, string | null>>(() =>
    Object.fromEntries(lines.map(({ id, providerId = null }) => [id, providerId])),
  );
  const services = lines.map(({ id, itemId, quantity }) => ({
    itemId: itemId ?? '',
    staffId: staffIds[id],
    quantity: Number(quantity),
  }));
  const found = useSlots(when.day, services, order.id);
  const move = async (): Promise<void> => {
    await runApproved('appointments.move', {
      orderId: order.id,
      start: requireStart(chosenSlot(found, when)),
      staffIds,
    });
    onMoved(when.day);
  };
  return (
    <FormDialog
      title={t('calendar.move')}
      size="large"
      submitLabel={t('calendar.move')}
      onSubmit={move}
      onClose={onClose}
    >
      {lines.map((line) => (
        <MovedService
          key={line.id}
          line={line}
          value={staffIds[line.id] ?? null}
          onChange={(staffId) => setStaffIds({ ...staffIds, [line.id]: staffId })}
        />
      ))}
      <SlotPicker found={found} value={when} onChange={setWhen} />
    </FormDialog>
  );
}

function MovedService({
  line,
  ...field
}: {
  line: Line;
  value: string | null;
  onChange(staffId: string | null): void;
}): ReactNode {
  const { data: item } = useQuery('catalog.item', { itemId: line.itemId ?? line.id }, ['items']);
  return (
    <div className="booked-service columns">
      <strong>{localLineTitle(line)}</strong>
      {item && <WantedProvider item={item} {...field} />}
    </div>
  );
}

export function DepositDialog({ order, onClose }: StepProps): ReactNode {
  const { menu } = useSession();
  const creditMinor = useAccount(order.customer?.id)?.creditMinor ?? 0;
  const methods = usableMethods(menu, creditMinor > 0);
  const [paymentId] = useState(() => crypto.randomUUID());
  const draft = useDraft({ methodId: methods[0]?.id ?? '', reference: '' });
  const method = methods.find(({ id }) => id === draft.values.methodId);
  return (
    <AmountDialog
      title={t('calendar.deposit')}
      label={t('fields.amountMinor')}
      submitLabel={t('calendar.takeDeposit')}
      onSubmit={(amountMinor) =>
        runApproved('appointments.deposit', {
          orderId: order.id,
          paymentId,
          amountMinor,
          ...draft.values,
        })
      }
      onClose={onClose}
    >
      {methods.length > 1 && (
        <Segmented
          label={t('pay.method')}
          options={optionsOf(methods)}
          {...draft.bind('methodId')}
        />
      )}
      {method?.needsReference && (
        <TextField label={t('fields.reference')} required {...draft.bind('reference')} />
      )}
    </AmountDialog>
  );
}

export function NoShowDialog({ order, onClose }: StepProps): ReactNode {
  const { settings } = useSession();
  // The price that, with any added tax, comes to the deposit.
  const [first] = bookedLines(order);
  const addedMinor = sumMinor(order.taxes, (tax) =>
    tax.inclusive || !first ? 0 : taxSharesMinor(first.amounts.taxes, tax.id),
  );
  const totalMinor = first?.amounts.totalMinor ?? 0;
  const [feeMinor, setFeeMinor] = useState(
    totalMinor > 0
      ? shareMinor(order.paidMinor, totalMinor - addedMinor, totalMinor)
      : order.paidMinor,
  );
  return (
    <FormDialog
      title={t('calendar.noShow')}
      size="small"
      submitLabel={t('calendar.noShow')}
      onSubmit={() => runApproved('appointments.noShow', { orderId: order.id, feeMinor })}
      onClose={onClose}
    >
      <MoneyField
        label={t('calendar.noShowFee')}
        hint={t('calendar.noShowAdvice')}
        money={settings}
        data-autofocus
        value={feeMinor}
        onChange={setFeeMinor}
      />
    </FormDialog>
  );
}

export function CancelAppointmentDialog({ order, onClose }: StepProps): ReactNode {
  const money = useMoney();
  const [reason, setReason] = useState('');
  return (
    <FormDialog
      title={t('calendar.cancel')}
      size="small"
      submitLabel={t('calendar.cancel')}
      onSubmit={() => runApproved('appointments.cancel', { orderId: order.id, reason })}
      onClose={onClose}
    >
      <Notice tone="warning">
        {order.paidMinor > 0 && t('calendar.cancelDeposit', { amount: money(order.paidMinor) })}
      </Notice>
      <ReasonField kind="void" isOptional value={reason} onChange={setReason} />
    </FormDialog>
  );
}
