import { type ReactNode, useState } from 'react';
import type { ListedKind } from '../../src-shared/commands/records.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { runApproved } from '../till/approval.ts';
import type { EditorProps } from './RecordList.tsx';

interface RecordDialogProps extends EditorProps<{ id: string; name: string }> {
  kind: ListedKind;
  draft: { original: Record<string, unknown>; values: Record<string, unknown> };
  size?: 'large';
  /** The store cannot do without it, so it cannot be deleted. */
  isPermanent?: boolean;
  children: ReactNode;
}

/** Saves a new record whole, and an edited one as only the fields that changed. */
export function RecordDialog(props: RecordDialogProps): ReactNode {
  const { kind, record, draft, onClose } = props;
  const [isDeleting, setIsDeleting] = useState(false);

  const save = (): Promise<unknown> => {
    if (!record) return runApproved('records.create', { kind, fields: draft.values });
    const changes = changesBetween(draft.original, draft.values);
    return runApproved('records.update', { kind, id: record.id, changes });
  };
  const deleteButton = (
    <Button className="danger" onClick={() => setIsDeleting(true)}>
      {t('actions.delete')}
    </Button>
  );

  return (
    <>
      <FormDialog
        title={record?.name ?? t(`${kind}.new`)}
        size={props.size}
        onSubmit={save}
        onClose={onClose}
        aside={record && !props.isPermanent && deleteButton}
      >
        {props.children}
      </FormDialog>
      {record && isDeleting && (
        <Confirm
          title={t('actions.deleteNamed', { name: record.name })}
          consequence={t(`${kind}.deleteConsequence`)}
          actionLabel={t('actions.delete')}
          onConfirm={() => runApproved('records.delete', { kind, id: record.id }).then(onClose)}
          onClose={() => setIsDeleting(false)}
        />
      )}
    </>
  );
}
