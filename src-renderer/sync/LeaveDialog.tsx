import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useSyncStatus } from './sync-status.ts';

interface LeaveDialogProps {
  title: string;
  consequence: string;
  command: 'setup.reset' | 'sync.disconnect';
  onClose(): void;
}

/** Asks for the store's name first, if the till is wiped, work exists only on this till or other tills rely on it. */
export function LeaveDialog({ title, consequence, command, onClose }: LeaveDialogProps): ReactNode {
  const { name } = useSession().settings;
  const status = useSyncStatus();
  const [confirmation, setConfirmation] = useState('');
  if (!status) return null;
  return (
    <FormDialog
      title={title}
      submitLabel={title}
      onSubmit={() => run(command, { confirmation })}
      onClose={onClose}
    >
      <p>{consequence}</p>
      <Notice tone="warning">
        {status.unsentCount > 0 && t('sync.unsentWarning', { count: status.unsentCount })}
      </Notice>
      <Notice tone="warning">{status.hosting && t('sync.hostingWarning')}</Notice>
      {(command === 'setup.reset' || status.unsentCount > 0 || status.hosting) && (
        <TextField
          label={t('sync.typeName', { name })}
          value={confirmation}
          onChange={setConfirmation}
        />
      )}
    </FormDialog>
  );
}
