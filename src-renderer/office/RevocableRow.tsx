import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { useDialog } from '../controls/use-dialog.ts';

interface RevocableRowProps {
  name: string;
  detail: string;
  consequence: string;
  /** Absent if it cannot be revoked. */
  onRevoke?: () => Promise<unknown>;
}

/** A till, a screen or a key that has been let in. */
export function RevocableRow({
  name,
  detail,
  consequence,
  onRevoke,
}: RevocableRowProps): ReactNode {
  const dialog = useDialog<'revoke'>();
  return (
    <li className="list-row">
      <span className="grow">
        <strong>{name}</strong>
        <span className="muted small">{detail}</span>
      </span>
      {onRevoke && (
        <Button className="danger" onClick={dialog.opener('revoke')}>
          {t('tills.revoke')}
        </Button>
      )}
      {onRevoke && dialog.current && (
        <Confirm
          title={name}
          consequence={consequence}
          actionLabel={t('tills.revoke')}
          onConfirm={onRevoke}
          onClose={dialog.close}
        />
      )}
    </li>
  );
}
