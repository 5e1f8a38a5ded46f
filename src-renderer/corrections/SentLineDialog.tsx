import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { type PricedLine, standingDiscounts } from '../../src-shared/orders/line.ts';
import { type Order, seatCountOf } from '../../src-shared/orders/order.ts';
import { GivenDiscounts } from '../bills/GivenDiscounts.tsx';
import { firstPortionOf, PortionPicker } from '../bills/PortionPicker.tsx';
import { SeatsField } from '../bills/ServingFields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { ReasonField } from '../controls/ReasonField.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { runApproved } from '../till/approval.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';

const CHANGES = ['void', 'comp', 'price', 'seats'] as const;

interface SentLineDialogProps {
  order: Order;
  line: PricedLine;
  onClose(): void;
}

/** Takes some of a sent line off the bill, makes it free, or changes its price or its seats. */
export function SentLineDialog({ order, line, onClose }: SentLineDialogProps): ReactNode {
  const { settings } = useSession();
  const draft = useDraft({
    change: 'void' as (typeof CHANGES)[number],
    portions: [firstPortionOf(line, [])],
    priceMinor: line.unitPriceMinor,
    reason: '',
    seats: line.seats ?? [],
  });
  const { change, portions, priceMinor, reason, seats } = draft.values;
  const orderId = order.id;

  const save = async (): Promise<unknown> => {
    if (change === 'seats') return run('tables.setSeats', { orderId, lineId: line.id, seats });
    if (change === 'price')
      return runApproved('bills.setPrice', { orderId, lineId: line.id, priceMinor });
    const [portion] = portions;
    if (!portion) throw new Refusal('quantity_needed');
    const command = change === 'void' ? 'orders.void' : 'bills.comp';
    return runApproved(command, { orderId, ...portion, reason });
  };
  const labels = {
    void: t('history.void'),
    comp: t('corrections.comp'),
    price: t('actions.save'),
    seats: t('actions.save'),
  };
  const changes = CHANGES.filter((each) => each !== 'seats' || order.guests !== undefined);

  return (
    <FormDialog
      title={localName(line)}
      submitLabel={labels[change]}
      onSubmit={save}
      onClose={onClose}
    >
      <Segmented
        label={t('corrections.changeBill')}
        options={changes.map((value) => ({ value, label: t(`lineChanges.${value}`) }))}
        value={change}
        onChange={(chosen) => draft.set({ change: chosen, reason: '' })}
      />
      {change === 'seats' && <SeatsField seatCount={seatCountOf(order)} {...draft.bind('seats')} />}
      {change === 'price' && (
        <MoneyField label={t('fields.priceMinor')} money={settings} {...draft.bind('priceMinor')} />
      )}
      {(change === 'void' || change === 'comp') && (
        <>
          <PortionPicker lines={[line]} taken={[]} {...draft.bind('portions')} />
          <ReasonField kind={change} {...draft.bind('reason')} />
        </>
      )}
      <GivenDiscounts
        discounts={standingDiscounts(line)}
        lines={[line]}
        onRemove={(discountId) =>
          runApproved('bills.removeDiscount', { orderId, discountId }).then(onClose)
        }
      />
    </FormDialog>
  );
}
