import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { optionGroupsOf } from '../../src-shared/carts/item-pick.ts';
import { chosenOptions } from '../../src-shared/carts/options.ts';
import { type Item, localName } from '../../src-shared/catalog/catalog.ts';
import { choiceRefusal } from '../../src-shared/catalog/choices.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { inputRefusal } from '../../src-shared/contracts/input-refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { type Dish, dishSchema } from '../../src-shared/orders/dish.ts';
import { allergyText, placeText } from '../../src-shared/orders/serving-line.ts';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { QuantityStepper } from '../controls/QuantityStepper.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { LineChoices, type LineFields } from '../sell/LineChoices.tsx';
import { useSession } from '../till/session.ts';
import { changeDraft, type Party, type TakenDish } from './unsent.ts';

/** The till may be out of reach, so the phone checks the choices itself while the guest is still there. */
export function checkedDish(
  wanted: z.input<typeof dishSchema>,
  items: readonly Item[],
  menu: Menu,
): Dish {
  const item = items.find(({ id }) => id === wanted.itemId);
  for (const group of item ? optionGroupsOf(item, menu.optionGroups) : []) {
    const refusal = choiceRefusal(group, wanted.choiceIds ?? []);
    if (refusal) throw refusal;
  }
  const dish = dishSchema.safeParse(wanted);
  if (!dish.success) throw inputRefusal(dish.error);
  return dish.data;
}

interface Editing {
  party: Party;
  seatCount: number;
}

interface DishRowProps {
  taken: TakenDish;
  items: Item[];
  /** Absent for a dish that is on its way to the till. */
  editing?: Editing;
}

/** A dish that the till has not confirmed. */
export function DishRow({ taken, items, editing }: DishRowProps): ReactNode {
  const { menu } = useSession();
  const dialog = useDialog<'edit'>();
  const { itemId, variantId, choiceIds, quantity, weight, note, serving = {} } = taken.dish;
  const item = items.find(({ id }) => id === itemId);
  const details = [
    placeText(serving),
    item?.variants.find(({ id }) => id === variantId)?.name,
    ...chosenOptions(menu.optionGroups, choiceIds).map(({ name }) => name),
    note,
  ].filter(Boolean);

  return (
    <li>
      <button
        type="button"
        className="list-row"
        onClick={() =>
          editing ? dialog.opener('edit')() : showToast('warning', t('phones.onItsWay'))
        }
      >
        <span className="bill-line">
          <span className="bill-quantity amount">{weight ?? quantity}</span>
          <strong>{item ? localName(item) : t('phones.offTheMenu')}</strong>
          <span className="tag attention">{t(editing ? 'phones.new' : 'tables.unsent')}</span>
          {details.length > 0 && <span className="bill-detail">{details.join(' · ')}</span>}
          {allergyText(serving) && (
            <span className="bill-detail allergy">{allergyText(serving)}</span>
          )}
        </span>
      </button>
      {editing && dialog.current && (
        <DishDialog taken={taken} item={item ?? null} {...editing} onClose={dialog.close} />
      )}
    </li>
  );
}

function DishDialog({
  taken,
  item,
  party,
  seatCount,
  onClose,
}: Editing & { taken: TakenDish; item: Item | null; onClose(): void }): ReactNode {
  const { menu } = useSession();
  const {
    variantId = item?.variants[0]?.id ?? '',
    choiceIds,
    quantity,
    note,
    serving = {},
  } = taken.dish;
  const draft = useDraft<LineFields>({
    variantId,
    choiceIds,
    quantity,
    note,
    serving,
    staffIds: [],
  });
  const save = async (): Promise<void> => {
    const { staffIds: _staffIds, ...changed } = draft.changed();
    const dish = checkedDish({ ...taken.dish, ...changed }, item ? [item] : [], menu);
    changeDraft(party, (dishes) =>
      dishes.map((each) => (each.id === taken.id ? { ...each, dish } : each)),
    );
  };
  const remove = (): void =>
    changeDraft(party, (dishes) => dishes.filter(({ id }) => id !== taken.id));

  return (
    <FormDialog
      title={item ? localName(item) : t('phones.offTheMenu')}
      submitLabel={t('actions.done')}
      aside={!taken.dish.weight && <QuantityStepper {...draft.bind('quantity')} />}
      onSubmit={save}
      onClose={onClose}
    >
      <LineChoices item={item} draft={draft} seatCount={seatCount} />
      <Button icon={Trash2} className="danger" onClick={remove}>
        {t('sell.removeLine')}
      </Button>
    </FormDialog>
  );
}
