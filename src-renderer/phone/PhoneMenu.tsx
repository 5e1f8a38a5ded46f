import { type ReactNode, useState } from 'react';
import { isBookable } from '../../src-shared/appointments/services.ts';
import { needsAsking } from '../../src-shared/carts/item-pick.ts';
import { type Item, localName } from '../../src-shared/catalog/catalog.ts';
import type { InputOf } from '../../src-shared/commands/table.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import type { Dish } from '../../src-shared/orders/dish.ts';
import { usualServing } from '../../src-shared/tables/courses.ts';
import { priceText } from '../catalog/price-range.ts';
import { randomId } from '../controls/random-id.ts';
import { orToast, showToast } from '../controls/Toasts.tsx';
import { AddItemDialog } from '../sell/AddItemDialog.tsx';
import { CategoryTabs } from '../sell/CatalogPane.tsx';
import { supplyMark } from '../sell/Tiles.tsx';
import { STOCK_TOPICS } from '../stock/stock-text.ts';
import { SeatPicker } from '../tables/SeatPicker.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { checkedDish } from './DishRow.tsx';
import { changeDraft, type Party, type TakenDish } from './unsent.ts';

interface PhoneMenuProps {
  party: Party;
  items: Item[];
  /** The round so far. */
  dishes: TakenDish[];
  seatCount: number;
}

function withDish(dishes: readonly TakenDish[], dish: Dish): TakenDish[] {
  const likenessOf = (each: Dish): string => JSON.stringify({ ...each, quantity: 0 });
  const same = dishes.find((taken) => !dish.weight && likenessOf(taken.dish) === likenessOf(dish));
  if (!same) return [...dishes, { id: randomId(), dish }];
  const quantity = Math.min(MAX_QUANTITY, same.dish.quantity + dish.quantity);
  return dishes.map((taken) =>
    taken === same ? { ...taken, dish: { ...dish, quantity } } : taken,
  );
}

/** The dishes to choose from. The seats and the categories are at the bottom, under the thumb. */
export function PhoneMenu({ party, items, dishes, seatCount }: PhoneMenuProps): ReactNode {
  const { menu, settings, branchId } = useSession();
  const money = useMoney();
  const [categoryId, setCategoryId] = useState<string | null>(null);
  const [seats, setSeats] = useState<number[]>([]);
  const [asking, setAsking] = useState<Item | null>(null);
  const itemIds = items.filter(({ tracksStock }) => tracksStock).map(({ id }) => id);
  const { data: levels } = useQuery(
    'stock.levels',
    itemIds.length > 0 ? { itemIds } : null,
    STOCK_TOPICS,
  );
  const positionOf = (item: Item): number =>
    menu.categories.findIndex(({ id }) => id === item.categoryId);
  const shown = items
    .filter((item) => !isBookable(item) && item.categoryId === (categoryId ?? item.categoryId))
    .toSorted((left, right) => positionOf(left) - positionOf(right));

  const add = async ({
    staffIds: _staffIds,
    label: _label,
    ...wanted
  }: InputOf<'cart.add'>): Promise<void> => {
    const dish = checkedDish(wanted, items, menu);
    changeDraft(party, (taken) => withDish(taken, dish));
  };
  const pick = (item: Item): void => {
    if (item.soldOut[branchId])
      showToast('warning', t('errors.sold_out', { item: localName(item) }));
    else if (needsAsking({ item }, menu.optionGroups)) setAsking(item);
    else orToast(add({ itemId: item.id, serving: usualServing(item, menu.categories, seats) }));
  };

  return (
    <>
      <ul key={categoryId} className="order-lines" aria-label={t('sell.catalog')}>
        {shown.map((item) => {
          const mark = supplyMark(item, levels, { branchId, locale: settings.locale });
          const count = sumMinor(dishes, ({ dish }) =>
            dish.itemId === item.id ? dish.quantity : 0,
          );
          return (
            <li key={item.id}>
              <button type="button" className="list-row" onClick={() => pick(item)}>
                <strong className="grow">{localName(item)}</strong>
                {mark && <span className="tag attention">{mark}</span>}
                {count > 0 && <span className="count">{count}</span>}
                <span className="muted small amount">{priceText(item, money)}</span>
              </button>
            </li>
          );
        })}
      </ul>
      <div className="stack phone-choices">
        <CategoryTabs
          current={menu.categories.find(({ id }) => id === categoryId)}
          onChoose={setCategoryId}
        />
        <SeatPicker seatCount={seatCount} value={seats} onChange={setSeats} />
      </div>
      {asking && (
        <AddItemDialog
          pick={{ item: asking, quantity: 1 }}
          serving={usualServing(asking, menu.categories, seats)}
          seatCount={seatCount}
          onAdd={add}
          onClose={() => setAsking(null)}
        />
      )}
    </>
  );
}
