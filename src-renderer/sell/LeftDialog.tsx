import { type ReactNode, useState } from 'react';
import { type Item, localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { FormDialog } from '../controls/FormDialog.tsx';
import { QuantityStepper } from '../controls/QuantityStepper.tsx';
import { run } from '../till/commands.ts';

export function LeftDialog({ item, onClose }: { item: Item; onClose(): void }): ReactNode {
  const [count, setCount] = useState(3);
  return (
    <FormDialog
      title={localName(item)}
      size="small"
      onSubmit={() => run('catalog.setLeft', { itemId: item.id, count })}
      onClose={onClose}
    >
      <div className="row spread">
        {t('sell.setLeft')}
        <QuantityStepper value={count} onChange={setCount} />
      </div>
    </FormDialog>
  );
}
