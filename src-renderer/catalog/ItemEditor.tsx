import type { ReactNode } from 'react';
import type { Variant } from '../../src-shared/catalog/catalog.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf, type Item, type RecordFields } from '../../src-shared/operations/entities.ts';
import { CheckField, ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import type { Option } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { PartRows } from '../office/PartRows.tsx';
import { RecordDialog } from '../office/RecordDialog.tsx';
import type { EditorProps } from '../office/RecordList.tsx';
import { useSession } from '../till/session.ts';
import { type IconName, iconNameOf, ITEM_ICONS } from './item-icons.ts';

function newVariant(): Variant {
  return { id: crypto.randomUUID(), name: '', priceMinor: Number.NaN, sku: '' };
}

function newItem(menu: Menu): RecordFields<'items'> {
  return {
    name: '',
    categoryId: null,
    icon: '',
    active: true,
    needsPreparation: true,
    variants: [newVariant()],
    optionGroupIds: [],
    // Only the first: a second tax is more often another rate than one that adds to it.
    taxIds: menu.taxes.slice(0, 1).map((tax) => tax.id),
  };
}

function optionsOf(records: ReadonlyArray<{ id: string; name: string }>): Array<Option<string>> {
  return records.map(({ id, name }) => ({ value: id, label: name }));
}

export function ItemEditor({ record, onClose }: EditorProps<Item>): ReactNode {
  const { menu, settings } = useSession();
  const draft = useDraft(record ? fieldsOf<'items'>(record) : newItem(menu));
  const { variants } = draft.values;
  const hasVariants = variants.length > 1 || variants.some((variant) => variant.name !== '');
  const icons = Object.keys(ITEM_ICONS) as IconName[];

  return (
    <RecordDialog kind="items" size="large" record={record} draft={draft} onClose={onClose}>
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <SelectField<string | null>
          label={t('items.category')}
          options={[{ value: null, label: t('items.noCategory') }, ...optionsOf(menu.categories)]}
          {...draft.bind('categoryId')}
        />
        <SelectField
          label={t('items.picture')}
          options={icons.map((value) => ({ value, label: t(`icons.${value}`) }))}
          value={iconNameOf(draft.values.icon)}
          onChange={(icon) => draft.set({ icon })}
        />
      </div>
      <PartRows
        label={t('items.variants')}
        addLabel={t('items.addVariant')}
        newPart={newVariant}
        {...draft.bind('variants')}
      >
        {({ bind, isLabelHidden }) => (
          <>
            {hasVariants && (
              <TextField
                label={t('items.variant')}
                isLabelHidden={isLabelHidden}
                {...bind('name')}
              />
            )}
            <MoneyField
              label={t('fields.priceMinor')}
              isLabelHidden={isLabelHidden}
              money={settings}
              {...bind('priceMinor')}
            />
            <TextField label={t('fields.sku')} isLabelHidden={isLabelHidden} {...bind('sku')} />
          </>
        )}
      </PartRows>
      <ChipsField
        label={t('sections.optionGroups')}
        options={optionsOf(menu.optionGroups)}
        {...draft.bind('optionGroupIds')}
      />
      <ChipsField
        label={t('sections.taxes')}
        options={optionsOf(menu.taxes)}
        {...draft.bind('taxIds')}
      />
      <div className="columns">
        <CheckField label={t('items.onSale')} {...draft.bind('active')} />
        <CheckField label={t('items.needsPreparation')} {...draft.bind('needsPreparation')} />
      </div>
    </RecordDialog>
  );
}
