import { memo, type ReactNode } from 'react';
import { type Item, localName, type TileColor } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { isLow, levelOf, type StockLevel } from '../../src-shared/stock/stock.ts';
import { iconNameOf, ITEM_ICONS } from '../catalog/item-icons.ts';
import { priceText } from '../catalog/price-range.ts';
import { STOCK_TOPICS, stockText } from '../stock/stock-text.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { useCart } from '../cart/cart.ts';

export const MAX_TILES = 200;

interface TilesProps {
  items: Item[];
  /** Search results keep their order; otherwise items go by category. */
  isSearch: boolean;
  categoryId: string | undefined;
  onPick(item: Item): void;
}

export const Tiles = memo(function Tiles({
  items,
  isSearch,
  categoryId,
  onPick,
}: TilesProps): ReactNode {
  const { categories } = useSession().menu;
  const itemIds = items.filter((item) => item.tracksStock).map((item) => item.id);
  const { data: levels } = useQuery(
    'stock.levels',
    itemIds.length > 0 ? { itemIds } : null,
    STOCK_TOPICS,
  );
  const positionOf = (item: Item): number => {
    const position = categories.findIndex(({ id }) => id === item.categoryId);
    return position === -1 ? categories.length : position;
  };
  const ordered = isSearch
    ? items
    : items.toSorted((left, right) => positionOf(left) - positionOf(right));

  return (
    // Another list starts at its top.
    <div key={`${categoryId} ${isSearch}`} className="tiles">
      {ordered.map((item) => (
        <Tile
          key={item.id}
          item={item}
          color={item.color ?? categories[positionOf(item)]?.color ?? 'sand'}
          levels={levels}
          onPick={onPick}
        />
      ))}
      {items.length === MAX_TILES && <p className="muted tiles-more">{t('sell.moreItems')}</p>}
    </div>
  );
});

interface TileProps {
  item: Item;
  color: TileColor;
  levels: StockLevel[] | undefined;
  onPick(item: Item): void;
}

function Tile({ item, color, levels, onPick }: TileProps): ReactNode {
  const { branchId, settings } = useSession();
  const money = useMoney();
  const Icon = ITEM_ICONS[iconNameOf(item.icon)];
  const cartCount = useCart(({ view }) => {
    const lines = view?.cart.lines.filter((line) => line.itemId === item.id) ?? [];
    return lines.reduce((count, line) => count + (line.unit ? 1 : Number(line.quantity)), 0);
  });
  const isSoldOut = item.soldOut[branchId] === true;
  const mark = supplyMark(item, levels, { branchId, locale: settings.locale });
  const [only, ...others] = item.variants;
  const isOnOffer = only && others.length === 0 && only.offerPriceMinor !== null;

  return (
    <button
      type="button"
      className="tile"
      data-color={color}
      data-sold-out={isSoldOut}
      data-marked={Boolean(mark)}
      onClick={() => onPick(item)}
    >
      <span className="tile-picture" aria-hidden>
        {item.image ? <img src={item.image} alt="" /> : <Icon strokeWidth={1.5} />}
        {cartCount > 0 && <span className="count">{cartCount}</span>}
      </span>
      <strong>{localName(item)}</strong>
      <span className="muted small">
        <bdi>{priceText(item, money)}</bdi>{' '}
        {isOnOffer && <s className="amount">{money(only.priceMinor)}</s>}
      </span>
      {mark && <span className="tag attention">{mark}</span>}
    </button>
  );
}

/** Says that an item is sold out, or how little of it is left. */
export function supplyMark(
  item: Item,
  levels: readonly StockLevel[] | undefined,
  { branchId, locale }: { branchId: string; locale: string },
): string | null {
  if (item.soldOut[branchId]) return t('sell.soldOut');
  if (!levels) return null;
  const amounts = item.variants.map(({ id }) =>
    levelOf(levels, { itemId: item.id, variantId: id }),
  );
  if (!amounts.some((thousandths) => isLow(item, thousandths))) return null;
  return amounts.length > 1 ? t('stock.low') : stockText(amounts[0] ?? 0, item.unit, locale);
}
