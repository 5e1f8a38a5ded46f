import { type ReactNode, useState } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { PricedLine } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { StopUsingPackage } from '../accounts/PackageOffers.tsx';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { SentLineDialog } from '../corrections/SentLineDialog.tsx';
import { useQuery } from '../till/use-query.ts';
import { Performers } from './ProviderFields.tsx';

/** A booked service at the checkout: who in fact did it, or a change to what it costs. */
export function BookedLineDialog({
  order,
  line,
  onClose,
}: {
  order: Order;
  line: PricedLine;
  onClose(): void;
}): ReactNode {
  const { data: item } = useQuery('catalog.item', { itemId: line.itemId ?? line.id }, ['items']);
  const [original] = useState(() => line.providers?.map(({ id }) => id) ?? []);
  const [staffIds, setStaffIds] = useState(original);
  const dialog = useDialog<'change'>();
  if (dialog.current) return <SentLineDialog order={order} line={line} onClose={onClose} />;
  const save = async (): Promise<void> => {
    if (staffIds !== original) await changeCart('cart.setProviders', { lineId: line.id, staffIds });
  };
  const changeButton = (
    <Button onClick={dialog.opener('change')}>{t('corrections.voidOrPrice')}</Button>
  );
  return (
    <FormDialog
      title={localName(line)}
      submitLabel={t('actions.done')}
      aside={changeButton}
      onSubmit={save}
      onClose={onClose}
    >
      {item && <Performers item={item} value={staffIds} onChange={setStaffIds} />}
      <StopUsingPackage line={line} onDone={onClose} />
    </FormDialog>
  );
}
