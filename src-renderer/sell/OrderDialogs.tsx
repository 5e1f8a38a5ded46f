import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Address } from '../../src-shared/orders/order.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { changeCart } from './cart.ts';

export function NoteDialog(props: { note: string; onClose(): void }): ReactNode {
  const [note, setNote] = useState(props.note);
  return (
    <FormDialog
      title={t('sell.orderNote')}
      onSubmit={() => changeCart('cart.setDetails', { note })}
      onClose={props.onClose}
    >
      <TextField
        label={t('fields.note')}
        hint={t('sell.orderNoteHint')}
        maxLength={1000}
        data-autofocus
        value={note}
        onChange={setNote}
      />
    </FormDialog>
  );
}

export function AddressDialog(props: { address: Address | null; onClose(): void }): ReactNode {
  const draft = useDraft(props.address ?? { street: '', zipcode: '', city: '' });
  const details = { fulfillmentType: 'DELIVERY', deliveryAddress: draft.values } as const;
  return (
    <FormDialog
      title={t('sell.deliveryAddress')}
      onSubmit={() => changeCart('cart.setDetails', details)}
      onClose={props.onClose}
    >
      <TextField label={t('fields.street')} required data-autofocus {...draft.bind('street')} />
      <div className="columns">
        <TextField label={t('fields.zipcode')} {...draft.bind('zipcode')} />
        <TextField label={t('fields.city')} {...draft.bind('city')} />
      </div>
    </FormDialog>
  );
}
