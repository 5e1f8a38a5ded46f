import { UsersRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { SearchBox } from '../controls/SearchBox.tsx';
import { RecordList } from '../office/RecordList.tsx';
import { useQuery } from '../till/use-query.ts';
import { CustomerDialog } from './CustomerDialog.tsx';

export function CustomersSection(): ReactNode {
  const [search, setSearch] = useState('');
  const { data: customers } = useQuery('customers.search', { search }, ['customers']);
  return (
    <RecordList
      area="customers"
      icon={UsersRound}
      records={customers}
      detailOf={(customer) =>
        [customer.phone, customer.email, ...customer.tags].filter(Boolean).join(' · ')
      }
      trailingOf={(customer) =>
        customer.blocked && <span className="tag attention">{t('customers.blocked')}</span>
      }
      editor={CustomerDialog}
      search={<SearchBox label={t('customers.search')} value={search} onChange={setSearch} />}
    />
  );
}
