import { UserRound, UserRoundPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useQuery } from '../till/use-query.ts';
import { CustomerPicker } from './CustomerPicker.tsx';

/** A button that shows the chosen customer, and opens the list of them. */
export function CustomerField({
  value,
  onChange,
}: {
  value: string | null;
  onChange(customerId: string | null): void;
}): ReactNode {
  const { data: customer } = useQuery('customers.get', value ? { id: value } : null, ['customers']);
  const dialog = useDialog<'pick'>();
  return (
    <>
      <Button icon={customer ? UserRound : UserRoundPlus} onClick={dialog.opener('pick')}>
        <span className="one-line">{customer?.name ?? t('customers.choose')}</span>
      </Button>
      {dialog.current && (
        <CustomerPicker
          canRemove={false}
          onPick={async (customerId) => onChange(customerId)}
          onClose={dialog.close}
        />
      )}
    </>
  );
}
