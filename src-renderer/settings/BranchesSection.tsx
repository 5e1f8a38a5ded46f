import { Store } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import type { Branch } from '../../src-shared/settings/settings.ts';
import { TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { blankRecord } from '../office/blank-record.ts';
import { useSession } from '../till/session.ts';
import { ContactFields } from './ContactFields.tsx';
import { whenUsed } from './when-used.ts';

export function BranchesSection(): ReactNode {
  const { menu, branchId } = useSession();
  return (
    <RecordList
      area="branches"
      icon={Store}
      records={menu.branches}
      detailOf={(branch) => branch.address}
      trailingOf={(branch) =>
        branch.id === branchId && <span className="tag good">{t('sections.till')}</span>
      }
      editor={BranchEditor}
    />
  );
}

function BranchEditor({ record, onClose }: EditorProps<Branch>): ReactNode {
  const draft = useDraft(record ? fieldsOf<'branches'>(record) : blankRecord('branches'));
  return (
    <RecordDialog
      kind="branches"
      record={record}
      draft={draft}
      isPermanent={record?.isMain}
      onClose={onClose}
    >
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <TextField
        label={t('fields.postalAddress')}
        hint={t('branches.addressHint')}
        {...draft.bind('address')}
      />
      <ContactFields
        phone={whenUsed(draft.bind('phone'), '')}
        email={whenUsed(draft.bind('email'), '')}
      />
    </RecordDialog>
  );
}
