import { LayoutGrid, SearchX } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Category, Item } from '../../src-shared/operations/entities.ts';
import { Empty } from '../controls/Empty.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { goTo } from '../shell/navigation.ts';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { changeCart } from './cart.ts';
import { AddItemDialog, optionGroupsOf } from './ItemDialog.tsx';
import { Tile } from './Tile.tsx';
import { useScreenKeys } from './use-keys.ts';

const MAX_TILES = 200;

export function CatalogPane(): ReactNode {
  const { menu } = useSession();
  const [search, setSearch] = useState('');
  const [chosenCategoryId, setCategoryId] = useState<string | null>(null);
  const [configuring, setConfiguring] = useState<Item | null>(null);
  const searchBox = useRef<HTMLInputElement>(null);

  const category = search ? undefined : menu.categories.find(({ id }) => id === chosenCategoryId);
  const query = { search, categoryId: category?.id ?? null, limit: MAX_TILES };
  const { data: items } = useQuery('catalog.items', query, ['items']);

  useScreenKeys((event) => {
    const isTyping = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (isTyping) searchBox.current?.focus();
  });

  const pick = (item: Item): void => {
    setSearch('');
    const hasChoices = item.variants.length > 1 || optionGroupsOf(item, menu).length > 0;
    if (hasChoices) setConfiguring(item);
    else orToast(changeCart('cart.add', { itemId: item.id }));
  };

  // Asked afresh: the tiles may still be those of an earlier keystroke.
  const pickBestMatch = async (): Promise<void> => {
    const [best] = await run('catalog.items', query);
    if (best) pick(best);
  };

  return (
    <section className="catalog" aria-label={t('sell.catalog')}>
      <SearchBox
        ref={searchBox}
        label={t('sell.search')}
        value={search}
        onChange={setSearch}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && search.trim()) orToast(pickBestMatch());
        }}
      />
      <CategoryTabs
        current={category}
        onChoose={(id) => {
          setSearch('');
          setCategoryId(id);
        }}
      />
      {items?.length === 0 && <NoItems search={search} />}
      {items && items.length > 0 && <Tiles items={items} isSearch={search !== ''} onPick={pick} />}
      {configuring && <AddItemDialog item={configuring} onClose={() => setConfiguring(null)} />}
    </section>
  );
}

function CategoryTabs(props: { current?: Category; onChoose(id: string | null): void }): ReactNode {
  const { categories } = useSession().menu;
  if (categories.length === 0) return null;
  return (
    <fieldset className="category-tabs" aria-label={t('sections.categories')}>
      <button type="button" aria-pressed={!props.current} onClick={() => props.onChoose(null)}>
        {t('sell.allItems')}
      </button>
      {categories.map(({ id, name, color }) => (
        <button
          key={id}
          type="button"
          data-color={color}
          aria-pressed={id === props.current?.id}
          onClick={() => props.onChoose(id)}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}

function Tiles(props: { items: Item[]; isSearch: boolean; onPick(item: Item): void }): ReactNode {
  const { categories } = useSession().menu;
  const positionOf = (item: Item): number => {
    const position = categories.findIndex(({ id }) => id === item.categoryId);
    return position === -1 ? categories.length : position;
  };
  const items = props.isSearch
    ? props.items
    : props.items.toSorted((left, right) => positionOf(left) - positionOf(right));

  return (
    <div className="tiles">
      {items.map((item) => (
        <Tile
          key={item.id}
          item={item}
          color={categories[positionOf(item)]?.color ?? 'sand'}
          onPick={props.onPick}
        />
      ))}
      {items.length === MAX_TILES && <p className="muted tiles-more">{t('sell.moreItems')}</p>}
    </div>
  );
}

function NoItems({ search }: { search: string }): ReactNode {
  const canEdit = useCan()('editCatalog');
  if (search) {
    return (
      <Empty
        icon={SearchX}
        title={t('sell.noMatch', { search })}
        advice={t('sell.noMatchAdvice')}
      />
    );
  }
  return (
    <Empty icon={LayoutGrid} title={t('sell.noItems')} advice={t('sell.noItemsAdvice')}>
      {canEdit && (
        <button type="button" className="button primary" onClick={() => goTo('office')}>
          {t('sell.addItems')}
        </button>
      )}
    </Empty>
  );
}
