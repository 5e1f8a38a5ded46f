import { CircleSlash, LayoutGrid, SearchX, SquarePlus } from 'lucide-react';
import { memo, type ReactNode, useCallback, useRef, useState } from 'react';
import {
  type Category,
  isCategoryOnSale,
  type Item,
  localName,
} from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import { pickItem, setMultiplier, typedMultiplier, usePicking } from '../cart/picking.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { orToast, showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useScreenKeys } from '../controls/use-keys.ts';
import { useSettled } from '../controls/use-settled.ts';
import { NoShiftBanner } from '../shifts/OpenShift.tsx';
import { CommandError, run } from '../till/commands.ts';
import { goTo } from '../till/navigation.ts';
import { useCan, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { actOnScan } from './act-on-scan.ts';
import { CustomItemDialog } from './CustomItemDialog.tsx';
import { LeftDialog } from './LeftDialog.tsx';
import { OpenOrders } from './OpenOrders.tsx';
import { MAX_TILES, Tiles } from './Tiles.tsx';
import { UnknownCodeBanner } from './UnknownCodeBanner.tsx';

/** Longer than the gap between a scanner's keys, so that a scan starts no searches. */
const SEARCH_PAUSE_MS = 40;

/** It stays as it is when the cart changes, so a new line is not kept waiting by 200 tiles. */
export const CatalogPane = memo(function CatalogPane(): ReactNode {
  const { menu, branchId, settings } = useSession();
  const [search, setSearch] = useState('');
  const [chosenCategoryId, setCategoryId] = useState<string | null>(null);
  const [isMarkingSoldOut, setIsMarkingSoldOut] = useState(false);

  const [isCounting, setIsCounting] = useState(false);
  const [counted, setCounted] = useState<Item | null>(null);
  const canCount = useCan()('editStock') && hasFeature(settings, 'kitchen');
  const shownSearch = useSettled(search, SEARCH_PAUSE_MS);
  const category = shownSearch
    ? undefined
    : menu.categories.filter(isCategoryOnSale).find(({ id }) => id === chosenCategoryId);
  const query = { search: shownSearch, categoryId: category?.id ?? null, limit: MAX_TILES };
  const { data: items } = useQuery('catalog.items', query, ['items', 'categories']);

  const pick = useCallback(
    (item: Item): void => {
      const isSoldOut = item.soldOut[branchId] === true;
      if (isMarkingSoldOut && isCounting) return setCounted(item);
      if (isMarkingSoldOut)
        return orToast(run('catalog.setSoldOut', { itemId: item.id, isSoldOut: !isSoldOut }));
      setSearch('');
      if (isSoldOut) return showToast('warning', t('errors.sold_out', { item: localName(item) }));
      return orToast(pickItem({ item }, menu));
    },
    [branchId, isMarkingSoldOut, isCounting, menu],
  );

  // A code typed by hand counts as a scan. Both are asked afresh: the tiles may be a keystroke behind.
  const pickBestMatch = async (): Promise<void> => {
    const scan = await run('catalog.scan', { codes: [search] }).catch(
      (error: CommandError) => error,
    );
    const [best] = await run('catalog.items', { search, limit: 1 });
    if (!(scan instanceof CommandError)) {
      setSearch('');
      await actOnScan(scan, menu);
    } else if (best) {
      pick(best);
    } else if (/\d/.test(search)) {
      throw scan;
    }
  };

  return (
    <section className="catalog" aria-label={t('sell.catalog')}>
      <Toolbar
        search={search}
        onSearch={setSearch}
        onEnter={() => orToast(pickBestMatch())}
        onMarkSoldOut={() => setIsMarkingSoldOut(!isMarkingSoldOut)}
      />
      {isMarkingSoldOut ? (
        <div className="banner">
          <span className="grow">
            {t(isCounting ? 'sell.countingLeft' : 'sell.markingSoldOut')}
          </span>
          {canCount && (
            <Button aria-pressed={isCounting} onClick={() => setIsCounting(!isCounting)}>
              {t('sell.setLeft')}
            </Button>
          )}
          <Button onClick={() => setIsMarkingSoldOut(false)}>{t('actions.done')}</Button>
        </div>
      ) : (
        <NoShiftBanner />
      )}
      <CategoryTabs
        current={category}
        onChoose={(id) => {
          setSearch('');
          setCategoryId(id);
        }}
      />
      {counted && <LeftDialog item={counted} onClose={() => setCounted(null)} />}
      {items?.length === 0 && <NoItems search={shownSearch} />}
      {items && items.length > 0 && (
        <Tiles
          items={items}
          isSearch={shownSearch !== ''}
          categoryId={category?.id}
          onPick={pick}
        />
      )}
      <UnknownCodeBanner />
    </section>
  );
});

interface ToolbarProps {
  search: string;
  onSearch(search: string): void;
  onEnter(): void;
  onMarkSoldOut(): void;
}

function Toolbar({ search, onSearch, onEnter, onMarkSoldOut }: ToolbarProps): ReactNode {
  const multiplier = usePicking((state) => state.multiplier);
  const dialog = useDialog<'custom'>();
  const searchBox = useRef<HTMLInputElement>(null);
  useScreenKeys((event) => {
    const isTyping = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (isTyping) searchBox.current?.focus();
    if (event.key === 'Escape') setMultiplier(1);
  });

  const type = (text: string): void => {
    const times = typedMultiplier(text);
    if (times) setMultiplier(times);
    onSearch(times ? '' : text);
  };

  return (
    <div className="row">
      {multiplier > 1 && (
        <Button className="primary" title={t('actions.dismiss')} onClick={() => setMultiplier(1)}>
          {multiplier} ×
        </Button>
      )}
      <SearchBox
        ref={searchBox}
        label={t('sell.search')}
        value={search}
        onChange={type}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && search.trim()) onEnter();
        }}
      />
      <OpenOrders />
      <IconButton
        icon={SquarePlus}
        label={t('sell.customItem')}
        outlined
        onClick={dialog.opener('custom')}
      />
      <IconButton
        icon={CircleSlash}
        label={t('sell.markSoldOut')}
        outlined
        onClick={onMarkSoldOut}
      />
      {dialog.current && <CustomItemDialog onClose={dialog.close} />}
    </div>
  );
}

export function CategoryTabs(props: {
  current?: Category;
  onChoose(id: string | null): void;
}): ReactNode {
  const categories = useSession().menu.categories.filter(isCategoryOnSale);
  if (categories.length === 0) return null;
  return (
    <fieldset className="category-tabs" aria-label={t('sections.categories')}>
      <button type="button" aria-pressed={!props.current} onClick={() => props.onChoose(null)}>
        {t('sell.allItems')}
      </button>
      {categories.map((category) => (
        <button
          key={category.id}
          type="button"
          data-color={category.color}
          aria-pressed={category === props.current}
          onClick={() => props.onChoose(category.id)}
        >
          {localName(category)}
        </button>
      ))}
    </fieldset>
  );
}

function NoItems({ search }: { search: string }): ReactNode {
  const canEdit = useCan()('editCatalog');
  if (search)
    return (
      <Empty
        icon={SearchX}
        title={t('sell.noMatch', { search })}
        advice={t('sell.noMatchAdvice')}
      />
    );
  return (
    <Empty icon={LayoutGrid} title={t('sell.noItems')} advice={t('sell.noItemsAdvice')}>
      {canEdit && (
        <Button className="primary" onClick={() => goTo('office')}>
          {t('sell.addItems')}
        </Button>
      )}
    </Empty>
  );
}
