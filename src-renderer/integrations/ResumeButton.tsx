import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { permissionToResume, type Resumption } from '../../src-shared/sync/trace.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { run } from '../till/commands.ts';
import { useCan } from '../till/session.ts';

/** Asks first, since what is resumed may be the thief's. Hidden from those who may not resume it. */
export function ResumeButton({ name, ...resumption }: Resumption & { name: string }): ReactNode {
  const dialog = useDialog<'resume'>();
  const can = useCan();
  if (!can(permissionToResume(resumption))) return null;
  return (
    <>
      <Button onClick={dialog.opener('resume')}>{t('theft.resume')}</Button>
      {dialog.current && (
        <Confirm
          title={name}
          consequence={t(`resumeConsequences.${resumption.kind}`)}
          actionLabel={t('theft.resume')}
          onConfirm={() => run('sync.resume', resumption)}
          onClose={dialog.close}
        />
      )}
    </>
  );
}
