import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { pickItem, useUnknownCode } from '../cart/picking.ts';
import { NewItemDialog } from '../catalog/NewItemDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { hideToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useCan, useSession } from '../till/session.ts';

/** Offers to make an item for a barcode that was just refused, and then rings it up. */
export function UnknownCodeBanner(): ReactNode {
  const { menu } = useSession();
  const code = useUnknownCode((state) => state.code);
  const dialog = useDialog<'make'>();
  const canMake = useCan()('editCatalog');
  if (!code || !canMake) return null;
  const dismiss = (): void => useUnknownCode.setState({ code: '' });
  const begin = (): void => {
    hideToast();
    dialog.opener('make')();
  };

  return (
    <div className="banner">
      <span className="grow">{t('stock.withBarcode', { code })}</span>
      <Button onClick={begin}>{t('stock.makeItem')}</Button>
      <IconButton icon={X} label={t('stock.notNow')} onClick={dismiss} />
      {dialog.current && (
        <NewItemDialog
          barcode={code}
          onMade={(item) => pickItem({ item }, menu).then(dismiss)}
          onClose={dialog.close}
        />
      )}
    </div>
  );
}
