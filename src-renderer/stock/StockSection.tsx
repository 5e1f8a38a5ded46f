import { Boxes } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Item, localName, type Variant } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { lineTitle, quantityText } from '../../src-shared/orders/line.ts';
import { isLow, levelOf } from '../../src-shared/stock/stock.ts';
import { Empty } from '../controls/Empty.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { SelectField } from '../controls/fields.tsx';
import { useOwnScans } from '../scanner/own-scans.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { StockDialog } from './StockDialog.tsx';
import { STOCK_TOPICS } from './stock-text.ts';

const MAX_ITEMS = 200;

export function StockSection(): ReactNode {
  const { menu, settings, branchId: ownBranchId } = useSession();
  const [search, setSearch] = useState('');
  useOwnScans(setSearch);
  const [branchId, setBranchId] = useState(ownBranchId);
  const [chosen, setChosen] = useState<{ item: Item; variant: Variant } | null>(null);
  const query = { search, onlyStocked: true, includeInactive: true, limit: MAX_ITEMS };
  const { data: items } = useQuery('catalog.items', query, ['items']);
  const itemIds = items?.map(({ id }) => id) ?? [];
  const { data: levels = [] } = useQuery('stock.levels', { itemIds, branchId }, STOCK_TOPICS);

  const rows = (items ?? [])
    .flatMap((item) => item.variants.map((variant) => ({ item, variant })))
    .map((row) => ({
      ...row,
      thousandths: levelOf(levels, { itemId: row.item.id, variantId: row.variant.id }),
    }));

  return (
    <>
      <div className="row">
        <SearchBox label={t('sell.search')} value={search} onChange={setSearch} />
        {menu.branches.length > 1 && (
          <SelectField
            label={t('fields.branchId')}
            isLabelHidden
            options={optionsOf(menu.branches)}
            value={branchId}
            onChange={setBranchId}
          />
        )}
      </div>
      {items?.length === 0 && (
        <Empty icon={Boxes} title={t('stock.empty')} advice={t('stock.emptyAdvice')} />
      )}
      {rows.length > 0 && (
        <ul className="list">
          {rows.map(({ item, variant, thousandths }) => (
            <li key={item.id + variant.id}>
              <button
                type="button"
                className="list-row"
                onClick={() => setChosen({ item, variant })}
              >
                <strong className="grow">
                  {lineTitle({ name: localName(item), variantName: variant.name })}
                </strong>
                {isLow(item, thousandths) && (
                  <span className="tag attention">
                    {t(thousandths > 0 ? 'stock.low' : 'stock.none')}
                  </span>
                )}
                <span className="amount">
                  {quantityText(
                    { quantity: fromThousandths(thousandths), unit: item.unit },
                    settings.locale,
                  )}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
      {items?.length === MAX_ITEMS && <p className="muted">{t('sell.moreItems')}</p>}
      {chosen && <StockDialog {...chosen} branchId={branchId} onClose={() => setChosen(null)} />}
    </>
  );
}
