import type { ReactNode } from 'react';
import { type Item, UNITS, type Variant } from '../../src-shared/catalog/catalog.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { stockKind } from '../../src-shared/money/typed-number.ts';
import { fieldsOf, type RecordFields } from '../../src-shared/operations/entities.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { CheckField, ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { ListField } from '../controls/ListField.tsx';
import { DecimalField, MoneyField, OptionalMoneyField } from '../controls/number-fields.tsx';
import { PhotoField } from '../controls/PhotoField.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { blankRecord } from '../office/blank-record.ts';
import { PartRows } from '../office/PartRows.tsx';
import { RecordDialog } from '../office/RecordDialog.tsx';
import type { EditorProps } from '../office/RecordList.tsx';
import { CustomValueFields } from '../settings/CustomValueFields.tsx';
import { hasKitchen, useFeature, useSession } from '../till/session.ts';
import { ColorField } from './ColorField.tsx';
import { DescriptionField } from './DescriptionField.tsx';
import { type IconName, iconNameOf, ITEM_ICONS } from './item-icons.ts';
import { NameFields } from './NameFields.tsx';
import { KindField, ServiceFields } from './ServiceFields.tsx';
import { BranchFields, SupplyFields } from './StockroomFields.tsx';
import { VariantValueFields } from './VariantValueFields.tsx';

type ItemDraft = Draft<RecordFields<'items'>>;

function newVariant(): Variant {
  const id = crypto.randomUUID();
  return {
    id,
    name: '',
    priceMinor: Number.NaN,
    offerPriceMinor: null,
    costMinor: null,
    sku: '',
    barcodes: [],
  };
}

function newItem(menu: Menu, settings: Settings): RecordFields<'items'> {
  return {
    ...blankRecord('items', { variants: [] }),
    variants: [newVariant()],
    taxIds: defaultTaxIds(menu.taxes),
    needsPreparation: hasKitchen(settings, menu),
  };
}

export function ItemEditor({ record, onClose }: EditorProps<Item>): ReactNode {
  const { menu, settings } = useSession();
  const draft = useDraft(record ? fieldsOf<'items'>(record) : newItem(menu, settings));
  return (
    <RecordDialog kind="items" size="large" record={record} draft={draft} onClose={onClose}>
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <SelectField<string | null>
          label={t('items.category')}
          options={[{ value: null, label: t('items.noCategory') }, ...optionsOf(menu.categories)]}
          {...draft.bind('categoryId')}
        />
      </div>
      <Variants draft={draft} />
      {settings.takesAppointments && <ServiceFields draft={draft} />}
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
      <CustomValueFields target="items" {...draft.bind('customValues')} />
      <Selling draft={draft} />
      <SupplyFields draft={draft} />
      <BranchFields draft={draft} />
      <Look draft={draft} />
      <DescriptionField {...draft.bind('description')} />
      <VariantValueFields {...draft.bind('variants')} />
      <NameFields {...draft.bind('names')} />
    </RecordDialog>
  );
}

function Variants({ draft }: { draft: ItemDraft }): ReactNode {
  const { settings } = useSession();
  const { variants } = draft.values;
  const hasVariants = variants.length > 1 || variants.some((variant) => variant.name !== '');
  return (
    <PartRows
      label={t('items.variants')}
      addLabel={t('items.addVariant')}
      newPart={newVariant}
      {...draft.bind('variants')}
    >
      {({ bind }) => (
        <div className="variant-fields">
          {hasVariants && <TextField label={t('items.variant')} {...bind('name')} />}
          <MoneyField label={t('fields.priceMinor')} money={settings} {...bind('priceMinor')} />
          <OptionalMoneyField
            label={t('fields.offerPriceMinor')}
            money={settings}
            {...bind('offerPriceMinor')}
          />
          <OptionalMoneyField
            label={t('fields.costMinor')}
            money={settings}
            {...bind('costMinor')}
          />
          <TextField label={t('fields.sku')} data-takes-scans {...bind('sku')} />
          <ListField
            label={t('fields.barcodes')}
            data-takes-scans="list"
            dir="ltr"
            {...bind('barcodes')}
          />
        </div>
      )}
    </PartRows>
  );
}

function Selling({ draft }: { draft: ItemDraft }): ReactNode {
  const isCooking = useFeature('kitchen');
  const { locale, takesAppointments } = useSession().settings;
  return (
    <details>
      <summary>{t('items.selling')}</summary>
      <div className="columns">
        <SelectField
          label={t('items.soldBy')}
          options={UNITS.map((value) => ({ value, label: t(`soldBy.${value || 'piece'}`) }))}
          {...draft.bind('unit')}
        />
        {!takesAppointments && <KindField {...draft.bind('kind')} />}
        {draft.values.tracksStock && (
          <DecimalField
            label={t('fields.lowStock')}
            required
            kind={stockKind(locale)}
            {...draft.bind('lowStock')}
          />
        )}
      </div>
      <div className="columns checks">
        <CheckField label={t('items.onSale')} {...draft.bind('active')} />
        {isCooking && (
          <CheckField label={t('items.needsPreparation')} {...draft.bind('needsPreparation')} />
        )}
        <CheckField label={t('items.discountable')} {...draft.bind('discountable')} />
        <CheckField label={t('items.isOpenPrice')} {...draft.bind('isOpenPrice')} />
        <CheckField label={t('items.tracksStock')} {...draft.bind('tracksStock')} />
      </div>
    </details>
  );
}

function Look({ draft }: { draft: ItemDraft }): ReactNode {
  const icons = Object.keys(ITEM_ICONS) as IconName[];
  const { color, icon } = draft.values;
  return (
    <details>
      <summary>{t('items.look')}</summary>
      <div className="stack">
        <PhotoField {...draft.bind('image')} />
        <SelectField
          label={t('items.picture')}
          options={icons.map((value) => ({ value, label: t(`icons.${value}`) }))}
          value={iconNameOf(icon)}
          onChange={(chosen) => draft.set({ icon: chosen })}
        />
        <ColorField
          label={t('items.ownColor')}
          value={color}
          onChange={(chosen) => draft.set({ color: chosen === color ? null : chosen })}
        />
      </div>
    </details>
  );
}
