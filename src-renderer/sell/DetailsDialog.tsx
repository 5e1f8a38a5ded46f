import { type ReactNode, useState } from 'react';
import type { SavedFee } from '../../src-shared/catalog/charges.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { EMPTY_BILL } from '../../src-shared/orders/bill.ts';
import { isFeeOn, withFirstRoundFees } from '../../src-shared/orders/cart-contents.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { standingFees } from '../../src-shared/orders/order-charges.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import { instantOf, wallTimeOf } from '../../src-shared/settings/store-calendar.ts';
import { changeCart } from '../cart/cart.ts';
import { measureText } from '../catalog/price-range.ts';
import { CheckField, ChipsField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { ReasonField } from '../controls/ReasonField.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { changedValues, CustomValueFields } from '../settings/CustomValueFields.tsx';
import { useSession } from '../till/session.ts';

export function DetailsDialog({ view, onClose }: { view: CartView; onClose(): void }): ReactNode {
  const { cart, sentOrder } = view;
  const { settings, menu } = useSession();
  const fees = menu.fees.filter(
    ({ addedWhen }) => hasFeature(settings, 'serviceCharges') || addedWhen !== 'never',
  );
  const isCharged = (fee: SavedFee): boolean => {
    const sent = sentOrder?.fees.find(({ id }) => id === fee.id);
    return sent ? !sent.isWaived : isFeeOn(withFirstRoundFees(cart, sentOrder, fees), fee);
  };
  const [feeIds, setFeeIds] = useState(() => fees.filter(isCharged).map(({ id }) => id));
  const [reason, setReason] = useState('');
  const waivesSentFee = standingFees(sentOrder ?? EMPTY_BILL).some(
    ({ id }) => fees.some((fee) => fee.id === id) && !feeIds.includes(id),
  );
  const { tabName, table, source, scheduledAt, note, customValues } = cart;
  const draft = useDraft({ tabName, table, source, note, customValues });

  const [wallTime, setWallTime] = useState(
    scheduledAt ? wallTimeOf(scheduledAt, settings.timeZone) : '',
  );

  const save = async (): Promise<void> => {
    const wanted = wallTime ? instantOf(wallTime, settings.timeZone) : null;
    const schedule = wanted === scheduledAt ? {} : { scheduledAt: wanted };
    await changeCart('cart.setDetails', {
      ...draft.changed(),
      ...changedValues(draft),
      ...schedule,
    });
    for (const fee of fees) {
      const isOn = feeIds.includes(fee.id);
      if (isOn !== isCharged(fee)) await changeCart('cart.setFee', { feeId: fee.id, isOn, reason });
    }
  };

  return (
    <FormDialog title={t('history.detail')} onSubmit={save} onClose={onClose}>
      <div className="columns">
        <TextField label={t('fields.tabName')} data-autofocus {...draft.bind('tabName')} />
        {(hasFeature(settings, 'dineIn') || table) && cart.guests === undefined && (
          <TextField label={t('fields.table')} maxLength={20} {...draft.bind('table')} />
        )}
      </div>
      <TextField
        label={t('fields.note')}
        placeholder={t(
          hasFeature(settings, 'kitchen') ? 'sell.lineNoteHint' : 'sell.receiptNoteHint',
        )}
        maxLength={1000}
        {...draft.bind('note')}
      />
      <div className="columns">
        <TextField
          type="datetime-local"
          label={t('fields.scheduledAt')}
          max="9999-12-31T23:59"
          value={wallTime}
          onChange={setWallTime}
        />
        <CheckField
          label={t('sell.phoneOrder')}
          value={draft.values.source === 'PHONE'}
          onChange={(isPhone) => draft.set({ source: isPhone ? 'PHONE' : 'POS' })}
        />
      </div>
      <CustomValueFields target="orders" {...draft.bind('customValues')} />
      <ChipsField
        label={t('sections.fees')}
        options={fees.map((fee) => ({
          value: fee.id,
          label: `${fee.name} ${measureText(fee, settings)}`,
        }))}
        value={feeIds}
        onChange={setFeeIds}
      />
      {waivesSentFee && <ReasonField kind="comp" value={reason} onChange={setReason} />}
    </FormDialog>
  );
}
