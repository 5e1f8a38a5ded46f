import { ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OptionGroup } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { TextField } from '../controls/fields.tsx';
import { MoneyField, WholeNumberField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { PartRows } from '../office/PartRows.tsx';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { ruleOf } from './Choices.tsx';
import { useSession } from '../till/session.ts';

export function OptionGroupsSection(): ReactNode {
  const { optionGroups } = useSession().menu;
  return (
    <RecordList
      area="optionGroups"
      icon={ListChecks}
      records={optionGroups}
      detailOf={(group) => group.choices.map((choice) => choice.name).join(', ')}
      trailingOf={(group) => <span className="tag">{ruleOf(group)}</span>}
      editor={OptionGroupEditor}
    />
  );
}

function newChoice(): OptionGroup['choices'][number] {
  return { id: crypto.randomUUID(), name: '', priceMinor: 0 };
}

function OptionGroupEditor({ record, onClose }: EditorProps<OptionGroup>): ReactNode {
  const { settings } = useSession();
  const blank = { name: '', minChoices: 0, maxChoices: 1, choices: [newChoice()] };
  const draft = useDraft(record ? fieldsOf<'optionGroups'>(record) : blank);
  return (
    <RecordDialog kind="optionGroups" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <div className="columns">
        <WholeNumberField label={t('fields.minChoices')} {...draft.bind('minChoices')} />
        <WholeNumberField label={t('fields.maxChoices')} {...draft.bind('maxChoices')} />
      </div>
      <PartRows
        label={t('fields.choices')}
        addLabel={t('optionGroups.addChoice')}
        newPart={newChoice}
        {...draft.bind('choices')}
      >
        {({ bind, isLabelHidden }) => (
          <>
            <TextField
              label={t('optionGroups.choice')}
              isLabelHidden={isLabelHidden}
              required
              {...bind('name')}
            />
            <MoneyField
              label={t('optionGroups.extraPrice')}
              isLabelHidden={isLabelHidden}
              money={settings}
              {...bind('priceMinor')}
            />
          </>
        )}
      </PartRows>
    </RecordDialog>
  );
}
