import { Plus } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { localLineTitle } from '../../src-shared/orders/line.ts';
import { NewItemDialog } from '../catalog/NewItemDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { buzz } from '../controls/sounds.ts';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useOwnScans } from '../scanner/own-scans.ts';
import { run } from '../till/commands.ts';
import { useCan } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

const MAX_OFFERED = 6;

interface ItemFinderProps {
  onPick(item: Item, variantId: string): void;
}

/** Finds a variant by a scan, a code or its name. An unknown barcode can be made into an item. */
export function ItemFinder({ onPick }: ItemFinderProps): ReactNode {
  const canMake = useCan()('editCatalog');
  const [search, setSearch] = useState('');
  const [unknownCode, setUnknownCode] = useState('');
  const dialog = useDialog<'make'>();
  const query = search ? { search, includeInactive: true, limit: MAX_OFFERED } : null;
  const { data: items = [] } = useQuery('catalog.items', query, ['items']);

  const pick = (item: Item, variantId: string): void => {
    setSearch('');
    setUnknownCode('');
    onPick(item, variantId);
  };
  const takeCode = async (code: string): Promise<void> => {
    const [match, ...others] = await run('stock.find', { code });
    if (match && others.length === 0) return pick(match.item, match.variantId);
    setSearch(match ? code : '');
    setUnknownCode(match ? '' : code);
    return buzz();
  };
  useOwnScans((code) => orToast(takeCode(code)));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    // Enter must not send the form that this box is in.
    event.preventDefault();
    if (/\d/.test(search)) orToast(takeCode(search));
  };

  return (
    <>
      <div className="row">
        <SearchBox
          label={t('stock.scanToAdd')}
          value={search}
          onChange={setSearch}
          onKeyDown={onKeyDown}
        />
      </div>
      <Notice
        tone="warning"
        action={canMake && <Button onClick={dialog.opener('make')}>{t('stock.makeItem')}</Button>}
      >
        {unknownCode && t('stock.unknownCode', { code: unknownCode })}
      </Notice>
      {items.length > 0 && (
        <div className="row wrap">
          {items.flatMap((item) =>
            item.variants.map(({ id, name }) => (
              <Button key={item.id + id} icon={Plus} onClick={() => pick(item, id)}>
                {localLineTitle({ ...item, variantName: name })}
              </Button>
            )),
          )}
        </div>
      )}
      {dialog.current && (
        <NewItemDialog
          barcode={unknownCode}
          onMade={(item) => pick(item, item.variants[0]?.id ?? '')}
          onClose={dialog.close}
        />
      )}
    </>
  );
}
