import { CookingPot } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Station } from '../../src-shared/kitchen/station.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { optionsOf } from '../controls/Segmented.tsx';
import { ChipsField, TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { blankRecord } from '../office/blank-record.ts';
import { useSession } from '../till/session.ts';

export function StationsSection(): ReactNode {
  const { stations, categories } = useSession().menu;
  const categoryNames = ({ categoryIds }: Station): string =>
    categories
      .filter(({ id }) => categoryIds.includes(id))
      .map(({ name }) => name)
      .join(', ');
  return (
    <RecordList
      area="stations"
      icon={CookingPot}
      records={stations}
      detailOf={categoryNames}
      editor={StationEditor}
    />
  );
}

function StationEditor({ record, onClose }: EditorProps<Station>): ReactNode {
  const { categories } = useSession().menu;
  const draft = useDraft(record ? fieldsOf<'stations'>(record) : blankRecord('stations'));
  return (
    <RecordDialog kind="stations" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <ChipsField
        label={t('sections.categories')}
        options={optionsOf(categories)}
        {...draft.bind('categoryIds')}
      />
    </RecordDialog>
  );
}
