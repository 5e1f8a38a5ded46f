import { type ReactNode, useState } from 'react';
import {
  isBookable,
  priceWith,
  providerCountOf,
  providersOf,
} from '../../src-shared/appointments/services.ts';
import { type ItemPick, optionGroupsOf } from '../../src-shared/carts/item-pick.ts';
import { chosenOptions } from '../../src-shared/carts/options.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import type { InputOf } from '../../src-shared/commands/table.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import type { Serving } from '../../src-shared/orders/serving-line.ts';
import { AmountEntry } from '../controls/AmountEntry.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { QuantityStepper } from '../controls/QuantityStepper.tsx';
import { typedAmountMinor, typedDecimal } from '../controls/typed-values.ts';
import { useDraft } from '../controls/use-draft.ts';
import { useMoney, useSession } from '../till/session.ts';
import { LineChoices, type LineFields } from './LineChoices.tsx';
import { weightReading } from './weight-reading.ts';

interface AddItemDialogProps {
  pick: ItemPick & { quantity: number };
  /** For a dish at a table: how it starts out, and how many seats there are. */
  serving?: Serving;
  seatCount?: number;
  onAdd(wanted: InputOf<'cart.add'>): Promise<void>;
  onClose(): void;
}

export function AddItemDialog({
  pick,
  serving,
  seatCount,
  onAdd,
  onClose,
}: AddItemDialogProps): ReactNode {
  const { item, label } = pick;
  const { menu, settings, staff, me } = useSession();
  const able = isBookable(item) ? providersOf(item, staff) : [];
  // Whoever rings a service up has most likely done it, unless there is only one who can.
  const likely =
    able.length <= providerCountOf(item) ? able : able.filter(({ id }) => id === me.id);
  const money = useMoney();
  const [typed, setTyped] = useState('');
  const [unitPriceMinor, setUnitPriceMinor] = useState(Number.NaN);
  const draft = useDraft<LineFields>({
    variantId: pick.variantId ?? item.variants[0]?.id ?? '',
    choiceIds: [],
    staffIds: likely.map(({ id }) => id),
    quantity: item.unit ? 1 : pick.quantity,
    note: '',
    serving,
  });
  const asksWeight = !label && item.unit !== '';
  const asksPrice = !label && item.isOpenPrice;

  const weighing = weightReading(item.unit, settings.locale);

  const add = async (): Promise<void> => {
    const weight = asksWeight ? typedDecimal(t('fields.weight'), typed, weighing.kind) : undefined;
    const typedPrice = (): number =>
      asksWeight ? unitPriceMinor : typedAmountMinor(t('fields.priceMinor'), typed, settings);
    const priceMinor = asksPrice ? typedPrice() : undefined;
    await onAdd({ itemId: item.id, ...draft.values, weight, priceMinor, label });
  };

  const { variantId, choiceIds, staffIds, quantity } = draft.values;
  const prices = [
    ...item.variants
      .filter(({ id }) => id === variantId)
      .map((variant) => priceWith(item, variant, staffIds)),
    ...chosenOptions(optionGroupsOf(item, menu.optionGroups), choiceIds).map(
      (option) => option.priceMinor,
    ),
  ];
  const isPriceKnown = !asksWeight && !asksPrice && !label;
  const amount = money(quantity * sumMinor(prices, (priceMinor) => priceMinor));
  return (
    <FormDialog
      title={localName(item)}
      submitLabel={isPriceKnown ? t('sell.addFor', { amount }) : t('sell.add')}
      onSubmit={add}
      onClose={onClose}
      aside={item.unit === '' && <QuantityStepper {...draft.bind('quantity')} />}
    >
      {asksWeight && asksPrice && (
        <MoneyField
          label={t('fields.priceMinor')}
          money={settings}
          value={unitPriceMinor}
          onChange={setUnitPriceMinor}
        />
      )}
      {(asksWeight || asksPrice) && (
        <AmountEntry
          label={t(asksWeight ? 'fields.weight' : 'fields.priceMinor')}
          placeholder={item.unit ? t(`units.${item.unit}`) : settings.currency}
          reading={asksWeight ? weighing : {}}
          value={typed}
          onChange={setTyped}
        />
      )}
      <LineChoices item={item} draft={draft} seatCount={seatCount} />
    </FormDialog>
  );
}
