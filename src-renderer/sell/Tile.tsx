import type { ReactNode } from 'react';
import type { TileColor } from '../../src-shared/catalog/catalog.ts';
import type { Item } from '../../src-shared/operations/entities.ts';
import { iconNameOf, ITEM_ICONS } from '../catalog/item-icons.ts';
import { priceText } from '../catalog/price-range.ts';
import { useMoney } from '../till/session.ts';
import { useCart } from './cart.ts';

interface TileProps {
  item: Item;
  color: TileColor;
  onPick(item: Item): void;
}

export function Tile({ item, color, onPick }: TileProps): ReactNode {
  const money = useMoney();
  const Icon = ITEM_ICONS[iconNameOf(item.icon)];
  const lineCount = useCart(({ view }) => {
    const lines = view?.cart.lines.filter((line) => line.itemId === item.id) ?? [];
    return lines.reduce((count, line) => count + Number(line.quantity), 0);
  });

  return (
    <button type="button" className="tile" data-color={color} onClick={() => onPick(item)}>
      <span className="tile-picture" aria-hidden>
        <Icon strokeWidth={1.5} />
        {lineCount > 0 && <span className="tile-count">{lineCount}</span>}
      </span>
      <strong>{item.name}</strong>
      <span className="muted small">{priceText(item, money)}</span>
    </button>
  );
}
