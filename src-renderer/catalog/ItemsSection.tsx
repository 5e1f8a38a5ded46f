import { LayoutGrid } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { SearchBox } from '../controls/SearchBox.tsx';
import { RecordList } from '../office/RecordList.tsx';
import { useOwnScans } from '../scanner/own-scans.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { ItemEditor } from './ItemEditor.tsx';
import { priceText } from './price-range.ts';

const MAX_ROWS = 200;

export function ItemsSection(): ReactNode {
  const { categories } = useSession().menu;
  const money = useMoney();
  const [search, setSearch] = useState('');
  useOwnScans(setSearch);
  const query = { search, includeInactive: true, limit: MAX_ROWS };
  const { data: items } = useQuery('catalog.items', query, ['items']);
  return (
    <>
      <RecordList
        area="items"
        icon={LayoutGrid}
        records={items}
        detailOf={(item) => categories.find(({ id }) => id === item.categoryId)?.name ?? ''}
        trailingOf={(item) => (
          <>
            {!item.active && <span className="tag">{t('items.notOnSale')}</span>}
            <span className="amount">{priceText(item, money)}</span>
          </>
        )}
        editor={ItemEditor}
        search={<SearchBox label={t('sell.search')} value={search} onChange={setSearch} />}
      />
      {items?.length === MAX_ROWS && <p className="muted">{t('sell.moreItems')}</p>}
    </>
  );
}
