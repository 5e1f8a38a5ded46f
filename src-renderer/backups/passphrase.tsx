import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { PASSPHRASE_LENGTH } from '../../src-shared/backups/backups.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { type FieldProps, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { run } from '../till/commands.ts';
import { useCan } from '../till/session.ts';

export function PassphraseField(props: FieldProps<string>): ReactNode {
  return <TextField type="password" required maxLength={PASSPHRASE_LENGTH.max} {...props} />;
}

/** Says whether backups are encrypted, and lets an owner change that. */
export function PassphraseRow({ hasPassphrase }: { hasPassphrase: boolean }): ReactNode {
  const isOwner = useCan()('own');
  const dialog = useDialog<'set' | 'remove'>();
  const setLabel = t(hasPassphrase ? 'backups.changePassphrase' : 'backups.setPassphrase');
  return (
    <div className="row">
      <span className="grow field">
        <span className="field-label">{t('fields.passphrase')}</span>
        <span className="small">
          {t(hasPassphrase ? 'backups.passphraseOn' : 'backups.passphraseOff')}
        </span>
      </span>
      {isOwner && hasPassphrase && (
        <Button className="quiet" onClick={dialog.opener('remove')}>
          {t('backups.removePassphrase')}
        </Button>
      )}
      {isOwner && (
        <Button icon={KeyRound} onClick={dialog.opener('set')}>
          {setLabel}
        </Button>
      )}
      {dialog.current === 'set' && (
        <SetPassphraseDialog title={setLabel} isChange={hasPassphrase} onClose={dialog.close} />
      )}
      {dialog.current === 'remove' && (
        <FormDialog
          title={t('backups.removePassphrase')}
          size="small"
          submitLabel={t('backups.removePassphrase')}
          onSubmit={() => run('backups.removePassphrase', {})}
          onClose={dialog.close}
        >
          <p>{t('backups.removeConsequence')}</p>
        </FormDialog>
      )}
    </div>
  );
}

function SetPassphraseDialog(props: {
  title: string;
  isChange: boolean;
  onClose(): void;
}): ReactNode {
  // The till announces the change before the dialog closes, and its words must not change then.
  const [{ title, isChange }] = useState(props);
  const [passphrase, setPassphrase] = useState('');
  const [repeated, setRepeated] = useState('');
  return (
    <FormDialog
      title={title}
      onSubmit={() => run('backups.setPassphrase', { passphrase, repeated })}
      onClose={props.onClose}
    >
      <Notice tone="warning">{t('backups.passphraseWarning')}</Notice>
      <PassphraseField
        label={t('fields.passphrase')}
        hint={t('backups.passphraseHint', { min: PASSPHRASE_LENGTH.min })}
        value={passphrase}
        onChange={setPassphrase}
      />
      <PassphraseField
        label={t('backups.repeatPassphrase')}
        value={repeated}
        onChange={setRepeated}
      />
      <p className="muted">{t(isChange ? 'backups.earlierKeepOld' : 'backups.earlierStayPlain')}</p>
    </FormDialog>
  );
}
