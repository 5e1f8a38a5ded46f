import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { CheckField, TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';
import { changeCart } from '../cart/cart.ts';
import { setMultiplier, usePicking } from '../cart/picking.ts';

export function CustomItemDialog({ onClose }: { onClose(): void }): ReactNode {
  const hasTax = defaultTaxIds(useSession().menu.taxes).length > 0;
  const draft = useDraft({ name: '', isTaxed: true, isReturn: false });
  const add = async (priceMinor: number): Promise<void> => {
    const name = draft.values.name.trim() || t('sell.customItem');
    const { multiplier: quantity } = usePicking.getState();
    await changeCart('cart.addCustom', {
      ...draft.values,
      name,
      priceMinor,
      quantity,
    });
    setMultiplier(1);
  };
  return (
    <AmountDialog
      title={t('sell.customItem')}
      label={t('fields.priceMinor')}
      submitLabel={t('sell.add')}
      onSubmit={add}
      onClose={onClose}
    >
      <TextField
        label={t('fields.name')}
        placeholder={t('sell.customItem')}
        {...draft.bind('name')}
      />
      <div className="row wrap spread">
        {hasTax && <CheckField label={t('sell.chargeTax')} {...draft.bind('isTaxed')} />}
        <CheckField label={t('sell.shopPays')} {...draft.bind('isReturn')} />
      </div>
    </AmountDialog>
  );
}
