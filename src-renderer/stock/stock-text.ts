import type { Item } from '../../src-shared/catalog/catalog.ts';
import type { Topic } from '../../src-shared/commands/table.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { quantityText } from '../../src-shared/orders/line.ts';

export const STOCK_TOPICS: readonly Topic[] = ['orders', 'stockEntries'];

export function stockText(thousandths: number, unit: Item['unit'], locale: string): string {
  if (thousandths <= 0) return t('stock.none');
  return t('stock.left', {
    quantity: quantityText({ quantity: fromThousandths(thousandths), unit }, locale),
  });
}
