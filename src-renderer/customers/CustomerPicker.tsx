import { UsersRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Empty } from '../controls/Empty.tsx';
import { Notice } from '../controls/Notice.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { useQuery } from '../till/use-query.ts';
import { CustomerDialog } from './CustomerDialog.tsx';

interface CustomerPickerProps {
  canRemove: boolean;
  onPick(customerId: string | null): Promise<unknown>;
  onClose(): void;
}

export function CustomerPicker({ canRemove, onPick, onClose }: CustomerPickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const [isCreating, setIsCreating] = useState(false);
  const { data: customers } = useQuery('customers.search', { search, limit: 30 }, ['customers']);
  const { attempt, error } = useSubmission();
  const pick = (customerId: string | null): void => attempt(() => onPick(customerId).then(onClose));

  if (isCreating) {
    return <CustomerDialog record={null} typed={search} onCreated={onPick} onClose={onClose} />;
  }
  const footer = (
    <div className="row">
      {canRemove && <Button onClick={() => pick(null)}>{t('customers.none')}</Button>}
      <Button className="grow" onClick={() => setIsCreating(true)}>
        {t('customers.new')}
      </Button>
    </div>
  );
  return (
    <Dialog title={t('customers.choose')} onClose={onClose} footer={footer}>
      <SearchBox label={t('customers.search')} data-autofocus value={search} onChange={setSearch} />
      <Notice tone="error">{error}</Notice>
      {customers?.length === 0 ? (
        <Empty icon={UsersRound} title={t('customers.empty')} advice={t('customers.emptyAdvice')} />
      ) : (
        <ul className="list">
          {customers?.map(({ id, name, phone, note, tags, blocked }) => (
            <li key={id}>
              <button type="button" className="list-row" onClick={() => pick(id)}>
                <span className="grow">
                  <strong>{name}</strong>
                  <span className="muted small">{[...tags, note].filter(Boolean).join(' · ')}</span>
                </span>
                {blocked && <span className="tag attention">{t('customers.blocked')}</span>}
                <span className="muted amount">{phone}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
