import type { ReactNode } from 'react';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import { ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { randomId } from '../controls/random-id.ts';
import { optionsOf } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';

interface NewItemDialogProps {
  barcode: string;
  onMade(item: Item): Promise<unknown> | void;
  onClose(): void;
}

/** Makes an item for a barcode that nothing has, with no more than it takes to sell it. */
export function NewItemDialog({ barcode, onMade, onClose }: NewItemDialogProps): ReactNode {
  const { menu, settings } = useSession();
  const draft = useDraft({
    name: '',
    priceMinor: Number.NaN,
    categoryId: null as string | null,
    taxIds: defaultTaxIds(menu.taxes),
  });
  const make = async (): Promise<void> => {
    const { priceMinor, ...given } = draft.values;
    const variants = [{ id: randomId(), priceMinor, barcodes: [barcode] }];
    const itemId = await run('records.create', {
      kind: 'items',
      fields: { ...given, variants, needsPreparation: false },
    });
    const item = await run('catalog.item', { itemId });
    if (item) await onMade(item);
  };

  return (
    <FormDialog title={t('items.new')} onSubmit={make} onClose={onClose}>
      <p className="muted">{t('stock.withBarcode', { code: barcode })}</p>
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <MoneyField label={t('fields.priceMinor')} money={settings} {...draft.bind('priceMinor')} />
      </div>
      <SelectField<string | null>
        label={t('items.category')}
        options={[{ value: null, label: t('items.noCategory') }, ...optionsOf(menu.categories)]}
        {...draft.bind('categoryId')}
      />
      <ChipsField
        label={t('sections.taxes')}
        options={optionsOf(menu.taxes)}
        {...draft.bind('taxIds')}
      />
    </FormDialog>
  );
}
