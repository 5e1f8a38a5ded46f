import { Percent, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { chosenOptions } from '../../src-shared/catalog/choices.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import type { Item, OptionGroup } from '../../src-shared/operations/entities.ts';
import type { Line } from '../../src-shared/orders/order.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { changeCart } from './cart.ts';
import { OptionChoice, VariantChoice } from './Choices.tsx';
import { DiscountDialog } from './DiscountDialog.tsx';
import { QuantityStepper } from './QuantityStepper.tsx';

interface LineFields {
  variantId: string;
  choiceIds: string[];
  quantity: number;
  note: string;
}

export function optionGroupsOf(item: Item, menu: Menu): OptionGroup[] {
  return item.optionGroupIds.flatMap(
    (id) => menu.optionGroups.find((group) => group.id === id) ?? [],
  );
}

export function AddItemDialog({ item, onClose }: { item: Item; onClose(): void }): ReactNode {
  const { menu } = useSession();
  const money = useMoney();
  const draft = useDraft<LineFields>({
    variantId: item.variants[0]?.id ?? '',
    choiceIds: [],
    quantity: 1,
    note: '',
  });

  const { variantId, choiceIds, quantity } = draft.values;
  const variants = item.variants.filter(({ id }) => id === variantId);
  const options = chosenOptions(optionGroupsOf(item, menu), choiceIds);
  const amountMinor = quantity * sumMinor([...variants, ...options], (part) => part.priceMinor);
  return (
    <FormDialog
      title={item.name}
      submitLabel={t('sell.addFor', { amount: money(amountMinor) })}
      onSubmit={() => changeCart('cart.add', { itemId: item.id, ...draft.values })}
      onClose={onClose}
      aside={<QuantityStepper {...draft.bind('quantity')} />}
    >
      <LineChoices item={item} draft={draft} />
    </FormDialog>
  );
}

export function EditLineDialog({ line, onClose }: { line: Line; onClose(): void }): ReactNode {
  const { data: item } = useQuery('catalog.item', { itemId: line.itemId }, ['items']);
  const [isDiscounting, setIsDiscounting] = useState(false);
  const draft = useDraft<LineFields>({
    variantId: line.variantId,
    choiceIds: line.options.map((option) => option.choiceId),
    quantity: Number(line.quantity),
    note: line.note,
  });
  if (item === undefined) return null;

  const save = (): Promise<void> => {
    const { variantId, choiceIds, quantity, note } = draft.values;
    const changed = draft.changed();
    // An untouched selection keeps the price that it was rung up at.
    const selection = changed.variantId || changed.choiceIds ? { variantId, choiceIds } : undefined;
    return changeCart('cart.editLine', { lineId: line.id, selection, quantity, note });
  };

  return (
    <>
      <FormDialog
        title={line.name}
        submitLabel={t('actions.done')}
        onSubmit={save}
        onClose={onClose}
        aside={<QuantityStepper {...draft.bind('quantity')} />}
      >
        <LineChoices item={item} draft={draft} />
        <div className="row">
          <button type="button" className="button grow" onClick={() => setIsDiscounting(true)}>
            <Percent size={18} />
            {t(line.discounts.length > 0 ? 'sell.changeLineDiscount' : 'sell.discountLine')}
          </button>
          <button
            type="button"
            className="button danger grow"
            onClick={() => orToast(changeCart('cart.removeLine', { lineId: line.id }))}
          >
            <Trash2 size={18} />
            {t('sell.removeLine')}
          </button>
        </div>
      </FormDialog>
      {isDiscounting && <DiscountDialog line={line} onClose={() => setIsDiscounting(false)} />}
    </>
  );
}

function LineChoices({ item, draft }: { item: Item | null; draft: Draft<LineFields> }): ReactNode {
  const { menu } = useSession();
  return (
    <>
      {item && <VariantChoice item={item} {...draft.bind('variantId')} />}
      {item &&
        optionGroupsOf(item, menu).map((group) => (
          <OptionChoice key={group.id} group={group} {...draft.bind('choiceIds')} />
        ))}
      <TextField
        label={t('fields.note')}
        placeholder={t('sell.lineNoteHint')}
        {...draft.bind('note')}
      />
    </>
  );
}
