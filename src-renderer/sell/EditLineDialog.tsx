import { Percent, Tag, Trash2, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { servingOf } from '../../src-shared/orders/serving-line.ts';
import { StopUsingPackage } from '../accounts/PackageOffers.tsx';
import { changeCart, useSeatCount } from '../cart/cart.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { QuantityStepper } from '../controls/QuantityStepper.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { DiscountDialog } from './DiscountDialog.tsx';
import { LineChoices, type LineFields } from './LineChoices.tsx';
import { ReturnDialog } from './ReturnDialog.tsx';
import { weightReading } from './weight-reading.ts';

export function EditLineDialog({ line, onClose }: { line: Line; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const { data: item } = useQuery('catalog.item', { itemId: line.itemId ?? line.id }, ['items']);
  const dialog = useDialog<'discount' | 'price' | 'return'>();
  const [weight, setWeight] = useState(line.quantity);
  const seatCount = useSeatCount();
  const draft = useDraft<LineFields>({
    variantId: line.variantId ?? '',
    choiceIds: line.options.map((option) => option.choiceId),
    staffIds: line.providers?.map(({ id }) => id) ?? [],
    quantity: Number(line.quantity),
    note: line.note,
    serving: seatCount > 0 ? servingOf(line) : undefined,
  });
  if (item === undefined) return null;

  // More of the same may be scanned while the dialog is open.
  const scannedCount = Number(line.quantity) - draft.original.quantity;
  const quantity = Math.max(0, draft.values.quantity + scannedCount);
  const setQuantity = (chosen: number): void => draft.set({ quantity: chosen - scannedCount });

  const save = async (): Promise<void> => {
    const { variantId, choiceIds, note } = draft.values;
    const changed = draft.changed();
    const selection = changed.variantId || changed.choiceIds ? { variantId, choiceIds } : undefined;
    if (changed.staffIds)
      await changeCart('cart.setProviders', { lineId: line.id, staffIds: changed.staffIds });
    await changeCart('cart.editLine', {
      lineId: line.id,
      selection,
      note,
      serving: changed.serving,
      ...(line.unit ? { weight } : { quantity }),
    });
  };
  // The quantity that is on screen is the one to return.
  const beginReturn = (): void => orToast(save().then(dialog.opener('return')));
  const sellAfterAll = (): void =>
    orToast(changeCart('cart.setReturn', { lineId: line.id, isReturn: false }).then(onClose));
  if (dialog.current === 'return') return <ReturnDialog line={line} onClose={onClose} />;

  const remove = (): void => orToast(changeCart('cart.removeLine', { lineId: line.id }));

  return (
    <>
      <FormDialog
        title={localName(line)}
        submitLabel={t('actions.done')}
        onSubmit={save}
        onClose={onClose}
        aside={!line.unit && <QuantityStepper value={quantity} onChange={setQuantity} />}
      >
        {line.unit && (
          <DecimalField
            label={t('fields.weight')}
            required
            {...weightReading(line.unit, settings.locale)}
            value={weight}
            onChange={setWeight}
          />
        )}
        <LineChoices item={item} draft={draft} seatCount={seatCount} />
        <StopUsingPackage line={line} onDone={onClose} />
        <div className="button-group line-actions">
          <Button icon={Percent} disabled={!line.discountable} onClick={dialog.opener('discount')}>
            {t('sell.discountLine')}
          </Button>
          <Button icon={Tag} onClick={dialog.opener('price')}>
            {t('sell.changePrice')}
          </Button>
          {line.kind === 'product' && seatCount === 0 && (
            <Button icon={Undo2} onClick={line.returned ? sellAfterAll : beginReturn}>
              {t(line.returned ? 'sell.notAReturn' : 'sell.return')}
            </Button>
          )}
          <Button icon={Trash2} className="danger" onClick={remove}>
            {t('sell.removeLine')}
          </Button>
        </div>
      </FormDialog>
      {dialog.current === 'discount' && <DiscountDialog line={line} onClose={dialog.close} />}
      {dialog.current === 'price' && (
        <AmountDialog
          title={t('sell.changePrice')}
          label={t('fields.priceMinor')}
          onSubmit={(priceMinor) =>
            changeCart('cart.overridePrice', { lineId: line.id, priceMinor })
          }
          onClose={dialog.close}
        />
      )}
    </>
  );
}
